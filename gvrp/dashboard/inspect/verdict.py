"""Whether the plan is feasible, and everything that is wrong with it."""

import streamlit as st

from gvrp.dashboard import widgets
from gvrp.model.evaluation import Evaluation
from gvrp.model.faults import Cause
from gvrp.model.wording import counted

FAULTS_SHOWN = 40


def show_verdict(evaluation: Evaluation) -> None:
    """One line whatever the verdict, so that a slider below it stays under the mouse."""
    if not evaluation.tours and evaluation.faults:
        line = "**No plan yet.**"
    elif evaluation.feasible:
        line = ":green[:material/check_circle: **Feasible:** it keeps every rule.]"
    else:
        line = f":red[:material/error: **Infeasible: {counted(len(evaluation.faults), 'fault')}.**]"
    st.markdown(line, width="stretch")


def show_faults(evaluation: Evaluation, *, tour_chosen: bool) -> None:
    if evaluation.feasible:
        if not tour_chosen:
            st.caption("Click a tour on the map to see its stops.")
    elif not evaluation.tours:
        st.markdown("Type a route or upload a plan under **Edit**, or have one made:")
        widgets.link_to_solve()
    else:
        lines = fault_lines(evaluation)
        with st.container(border=True, gap="xsmall", key="faults"):
            st.markdown("**What is wrong with this plan**")
            st.text("\n".join(lines[:FAULTS_SHOWN]))
            if rest := lines[FAULTS_SHOWN:]:
                st.expander(f"Show the other {len(rest):,}").text("\n".join(rest))


def fault_lines(evaluation: Evaluation) -> list[str]:
    """A line a fault, but one for all the missing customers."""
    lines = [
        fault.message if fault.tour is None else f"Tour {fault.tour + 1}: {fault.message}"
        for fault in evaluation.faults
        if fault.cause is not Cause.MISSING
    ]
    if missing := [each.id for each in evaluation.unserved if each.rule == "missing"]:
        lines.append(f"Missing: {', '.join(missing)}")
    return lines
