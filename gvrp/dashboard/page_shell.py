"""What surrounds every page: the style, the visitor's cookie, and the last word on errors."""

import logging
from pathlib import Path

import streamlit as st

from gvrp.dashboard import identity, text
from gvrp.dashboard.data.page_state import page_state
from gvrp.model.errors import InputError
from gvrp.solvers import precompile

HERE = Path(__file__).parent


def show(page: st.Page) -> None:
    precompile.start()
    st.logo(str(HERE / "logo.svg"), size="large")
    st.html(HERE / "style.css")
    with st.container(key="unseen"):
        identity.remember()
    try:
        page_state()  # Brings back the edits from before a restart, on whichever page.
        page.run()
    except InputError as error:
        st.error(text.plain(error))
    except Exception as error:
        logging.getLogger("gvrp").exception("The %s page failed", page.title)
        st.error(
            f"This page failed unexpectedly ({text.plain(repr(error))}). Your instance and "
            "your runs are safe, and the server's log has the details."
        )
