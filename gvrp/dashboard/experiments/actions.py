"""What to do with a finished experiment: open a run, use the best settings, take the table."""

from dataclasses import replace

import streamlit as st

from gvrp.dashboard import state, text
from gvrp.dashboard.compare.picker import turn_to
from gvrp.dashboard.experiments.experiment import Experiment, Finished
from gvrp.dashboard.experiments.page_state import ExperimentsState
from gvrp.studies.journal import table_bytes
from gvrp.studies.summary import best_settings
from gvrp.studies.tables import setting_text, settings_text


def show_actions(page: ExperimentsState, experiment: Experiment) -> None:
    finished, varied = experiment.finished, experiment.sweep.varied
    rows = [each.row for each in finished.values()]

    def name(key: str) -> str:
        row = finished[key].shown
        values = (setting_text(row, axis) for axis in varied)
        several = [row.instance] if len(experiment.sweep.instances) > 1 else []
        return ", ".join([*several, *values, f"seed {row.seed}"])

    def label(key: str) -> str:
        row = finished[key].row
        return f"{name(key)}: {row.yardstick.named(row.value or 0)}"

    best = best_settings(rows)
    words = settings_text(finished[best.key].shown, varied) if best else ""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        keys = [key for key, each in finished.items() if each.result]
        key = st.selectbox(
            "Run to open", keys, keys.index(best.key) if best else 0, format_func=label
        )
        if st.button("Open in Compare", icon=":material/compare:"):
            _open(page, finished[key], name(key))
        if best and words and st.button("Use the best settings", icon=":material/tune:"):
            _use(experiment, finished[best.key])
        st.download_button(
            "Download CSV",
            table_bytes(rows),
            "sweep.csv",
            icon=":material/download:",
            on_click="ignore",
        )
    if words:
        st.markdown(f"**Best settings:** {text.plain(words)}")


def _open(page: ExperimentsState, chosen: Finished, name: str) -> None:
    """The run is saved like any other, and only once."""
    run = state.visitor().store.get(page.opened.get(chosen.row.key))
    if run is None and chosen.result:
        run = state.add_run(chosen.result, name[0].upper() + name[1:])
    if run:
        page.opened[chosen.row.key] = run.id
        turn_to(run)
    st.switch_page("pages/compare_plans.py")


def _use(experiment: Experiment, best: Finished) -> None:
    """Temperatures suit the instances that they were tried on, so one of those goes along."""
    instances = experiment.sweep.instances
    if state.current_instance() not in instances:
        state.set_instance(instances[0])
    state.set_settings(replace(best.trial.settings, threads=None))
    st.switch_page("pages/solve.py")
