"""The plan's figures, and everything that is wrong with it."""

import streamlit as st

from gvrp.dashboard import text
from gvrp.dashboard.cards import show_cards
from gvrp.dashboard.inspect.draft import Draft
from gvrp.model.evaluation import Evaluation
from gvrp.model.faults import Cause
from gvrp.model.wording import counted, duration_text

FAULTS_HEIGHT = 150


def show_figures(draft: Draft) -> None:
    now, before = draft.evaluation, draft.original.best
    instance, limit = now.instance, now.instance.fleet.max_vehicles
    change = "in all tours"
    if before.tours and now.plan != before.plan:
        change = f"{now.distance - before.distance:+z,.2f} {instance.unit} by your edits"
    allowed = instance.deadline - instance.shift_start
    show_cards(
        {
            "Distance": (text.distance(now.distance, instance.unit), change),
            "Vehicles": (f"{now.vehicles:,}", f"at most {limit}" if limit else "one a tour"),
            "Customers served": (
                f"{now.served:,} of {len(instance.customers):,}",
                f"{len(now.unserved):,} unserved",
            ),
            "Refuelling stops": (f"{now.refuelling_stops:,}", "in all tours"),
            "Longest shift": (
                duration_text(instance, now.longest_minutes),
                f"at most {duration_text(instance, allowed)}" if allowed < 1e18 else "no limit",
            ),
        }
    )


def show_verdict(evaluation: Evaluation, news: str | None) -> None:
    """Always the same height, so that a slider below it stays under the mouse."""
    with st.container(height=FAULTS_HEIGHT, border=True, gap="xsmall", key="verdict"):
        if news:
            st.markdown(text.plain(news))
        if not evaluation.tours and evaluation.faults:
            st.markdown("**No plan yet.** Paste a route or upload a plan under Edit, or make one:")
            st.page_link("pages/solve.py", label="Go to Solve", icon=":material/play_arrow:")
        elif evaluation.feasible:
            st.markdown(":green[:material/check_circle: **Feasible.**] Every leg keeps every rule.")
            st.caption("Click a tour on the map for its stops, or try other figures below.")
        else:
            faults = counted(len(evaluation.faults), "fault")
            st.markdown(f":red[:material/error: **Infeasible: {faults}.**]")
            st.text("\n".join(fault_lines(evaluation)))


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
