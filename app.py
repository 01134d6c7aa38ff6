"""The dashboard's entry point: navigation, and what every page shares."""

import streamlit as st

from gvrp.dashboard import page_shell

st.set_page_config(page_title="gvrp", page_icon="🌿", layout="wide")

PAGES = {
    "Solve": "pages/solve.py",
    "Data": "pages/data.py",
    "Compare": "pages/compare_plans.py",
    "Inspect": "pages/inspect_plan.py",
    "Experiments": "pages/experiments.py",
    "Runs": "pages/runs.py",
}

pages = [st.Page(path, title=title, url_path=title.lower()) for title, path in PAGES.items()]
page_shell.show(st.navigation(pages, position="top"))
