"""For the pages that show finished runs: says that one is on its way, and brings it in."""

from collections.abc import Sequence

import streamlit as st

from gvrp.dashboard import state, text
from gvrp.dashboard.runs.job import Job

REFRESH_SECONDS = 1.0


def show_pending(already_shown: Job | None = None) -> None:
    """Takes one place in the layout either way, so that what follows is not rebuilt."""
    jobs = [job for job in state.visitor().live_jobs() if job is not already_shown]
    with st.container(key="awaited"):
        if jobs:
            _await(jobs)


@st.fragment(run_every=REFRESH_SECONDS)
def _await(jobs: Sequence[Job]) -> None:
    if not all(job.live for job in jobs):
        st.rerun()
    for job in jobs:
        done = text.percent(job.progress.fraction if job.progress else 0.0, 0)
        st.markdown(
            f":material/hourglass_top: A run on **{text.plain(job.request.instance.name)}** is "
            f"{done} done. It appears here when it ends."
        )
