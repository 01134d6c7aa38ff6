"""Start, pause, reheat and stop."""

import streamlit as st

from gvrp.dashboard import state, widgets
from gvrp.dashboard.solve.view import View


def run_buttons(view: View) -> None:
    """Start keeps its place during a run, so that a double click lands on nothing else."""
    st.button(
        "Start",
        icon=":material/play_arrow:",
        type="primary",
        width="stretch",
        disabled=bool(view.job or view.objection),
        on_click=widgets.guarded("run", _start),
    )
    job = view.job
    control = job.control if job else None
    with st.container(horizontal=True, gap="xsmall", wrap=False, key="steering"):
        paused = bool(control and control.paused)
        st.button(
            "Resume" if paused else "Pause",
            key="resume" if paused else "pause",
            icon=":material/resume:" if paused else ":material/pause:",
            width="stretch",
            disabled=not job,
            on_click=(control.resume if paused else control.pause) if control else None,
        )
        if "temperature" in view.method.USES:
            st.button(
                "Reheat",
                icon=":material/local_fire_department:",
                width="stretch",
                disabled=not job,
                on_click=job.reheat if job else None,
            )
        st.button(
            "Stop",
            icon=":material/stop:",
            width="stretch",
            disabled=not job,
            on_click=job.stop if job else None,
        )


def _start() -> None:
    state.start_run(state.current_instance(), state.settings())
