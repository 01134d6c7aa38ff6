"""The maps, curves and tables of two plans, redrawn by themselves while the replay plays."""

import streamlit as st

from gvrp.dashboard.compare import tables
from gvrp.dashboard.compare.curves import show_curves
from gvrp.dashboard.compare.replay import replay_of, show_controls
from gvrp.dashboard.compare.sides import Side
from gvrp.dashboard.map_view import frame_seconds, show_changes, show_pair
from gvrp.maps.tooltips import plan_title
from gvrp.model.evaluation import evaluate
from gvrp.model.numbering import renumbered


def show_comparison(left: Side, right: Side, *, overlay: bool, match_tours: bool) -> None:
    replay = replay_of(left, right)
    playing = replay.playing

    @st.fragment(run_every=frame_seconds(right.result.instance, maps=2) if playing else None)
    def frame() -> None:
        if replay.playing != playing:
            st.rerun()  # Only a run of the whole page sets or stops the timer.
        show_controls(replay)
        _draw(left, right, replay.moment, overlay=overlay, match_tours=match_tours)
        if playing:
            replay.advance()

    with st.container(key="comparison"):
        frame()


def _draw(
    left: Side, right: Side, moment: float | None, *, overlay: bool, match_tours: bool
) -> None:
    a, b = left.at(moment), right.at(moment)
    if match_tours:
        a = evaluate(a.instance, renumbered(a.instance, a.plan, b.plan))
    titles = plan_title(left.title, a), plan_title(right.title, b)
    if overlay:
        show_changes(a, b, key="compare-overlay", title="From {}\nto {}".format(*titles))
    else:
        show_pair(a, b, key="compare-pair", titles=titles, fill=True)
    curves, figures = st.columns(2, gap="medium")
    with curves:
        show_curves(left, right, moment)
        tables.show_settings(left, right)
    with figures:
        tables.show_figures(a, b, one_run=left.stays_initial)
