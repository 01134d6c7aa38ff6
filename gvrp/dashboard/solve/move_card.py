"""What the last Step did."""

from html import escape

import streamlit as st

from gvrp.model.instance import Instance
from gvrp.solvers.runtime.progress import MoveReport
from gvrp.studies.move_story import story_of


def show_move(instance: Instance, move: MoveReport) -> None:
    story = story_of(instance, move)
    went = "where they went" if move.accepted else "where they would have gone"
    lines = "".join(f"<li>{escape(line)}</li>" for line in story.customers)
    st.html(
        f'<div class="gvrp-move"><b>{story.verdict}</b><p>{story.change}</p><p>{story.chance}</p>'
        f"<p>Customers taken out (ringed on the map), and {went}:</p><ul>{lines}</ul></div>"
    )
