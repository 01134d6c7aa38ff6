"""Tells visitors apart by a random cookie, which outlives a refresh and a restart."""

import re
import secrets

import streamlit as st

COOKIE = "gvrp_visitor"
LIFETIME_SECONDS = 400 * 24 * 3600
"""The longest that browsers allow. Each visit starts it again."""


def visitor_id() -> str:
    if COOKIE not in st.session_state:
        sent = str(st.context.cookies.get(COOKIE))
        # The id names a folder, so nothing but our own kind of id will do.
        st.session_state[COOKIE] = (
            sent if re.fullmatch("[0-9a-f]{32}", sent) else secrets.token_hex(16)
        )
    return st.session_state[COOKIE]


def remember() -> None:
    """Streamlit reads cookies but cannot set one, so the page does."""
    cookie = f"{COOKIE}={visitor_id()}; max-age={LIFETIME_SECONDS}; path=/; SameSite=Lax"
    st.html(f'<script>document.cookie = "{cookie}"</script>', unsafe_allow_javascript=True)
