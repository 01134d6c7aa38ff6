"""A row of headline figures."""

from collections.abc import Mapping
from html import escape

import streamlit as st


def show_cards(figures: Mapping[str, tuple[str, str]]) -> None:
    """A card for each label, with its value and a note under it."""
    cards = "".join(
        f'<div><span>{label}</span><b data-figure="{label}">{escape(value)}</b>'
        f"<small>{escape(note)}</small></div>"
        for label, (value, note) in figures.items()
    )
    st.html(f'<div class="gvrp-figures">{cards}</div>')
