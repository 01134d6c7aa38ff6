"""Choose an instance, start a run and watch it."""

import streamlit as st

from gvrp.dashboard import state, text

st.caption(text.plain(state.current_instance().name))
