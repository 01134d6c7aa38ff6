"""A station that the visitor is trying on the map: its two runs, and what it would save."""

from dataclasses import dataclass

import streamlit as st

from gvrp.dashboard import state, text
from gvrp.dashboard.cards import show_cards
from gvrp.dashboard.data.draft import EDITED
from gvrp.dashboard.data.page_state import DataState
from gvrp.dashboard.map_view import show_pair
from gvrp.dashboard.runs.job import Job
from gvrp.model.errors import InputError
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.place import Place
from gvrp.model.yardstick import Yardstick
from gvrp.studies.station_saving import best_start, saving_text, short_search, with_station

_KEY = "data-candidate"


@dataclass
class Candidate:
    instance: Instance
    larger: Instance
    """With the station, which comes last."""
    without: Job
    with_it: Job | None = None

    @property
    def station(self) -> Place:
        return self.larger.places[-1]

    @property
    def job(self) -> Job:
        return self.with_it or self.without

    @property
    def plans(self) -> tuple[Evaluation, Evaluation] | None:
        if self.without.run and self.with_it and self.with_it.run:
            return self.without.run.result.best, self.with_it.run.result.best
        return None


def begin(station: Place) -> None:
    instance, earlier = state.current_instance(), st.session_state.get(_KEY)
    larger = with_station(instance, station, instance.name.removesuffix(EDITED) + EDITED)
    if earlier and earlier.with_it:
        earlier.with_it.control.stop()
    if earlier and earlier.instance == instance and (earlier.without.live or earlier.without.run):
        without = earlier.without
    else:
        _dismiss()
        start = best_start(r.result.best for r in state.runs()[:10] if r.instance == instance)
        settings = short_search(instance)
        without = state.start_run(instance, settings, start=start, name="Before a station")
    st.session_state[_KEY] = Candidate(instance, larger, without)


def _dismiss() -> None:
    if candidate := st.session_state.pop(_KEY, None):
        candidate.job.control.stop()


def _current(page: DataState) -> Candidate | None:
    """A candidate on places or figures that have since changed is dropped."""
    if (candidate := st.session_state.get(_KEY)) and candidate.instance != page.instance:
        _dismiss()
    return st.session_state.get(_KEY)


def with_current_station(page: DataState) -> Instance | None:
    candidate = _current(page)
    return candidate.larger if candidate else None


def show_verdict(page: DataState) -> None:
    if (candidate := _current(page)) is None:
        return
    with st.container(border=True, key="candidate"):
        if candidate.plans:
            _show_saving(page, candidate, *candidate.plans)
        elif candidate.job.live or candidate.job.run:
            _follow(candidate)
        else:
            st.error(text.plain(candidate.job.error or "The run was stopped before it began."))
            st.button("Dismiss", on_click=_dismiss)


@st.fragment(run_every=0.5)
def _follow(candidate: Candidate) -> None:
    if candidate.with_it is None and (run := candidate.without.run):
        old, larger, station = candidate.instance, candidate.larger, candidate.station
        title = f"With a station at {station.latitude:.3f}, {station.longitude:.3f}"
        plan = run.result.best.plan
        try:
            candidate.with_it = state.start_run(larger, short_search(old), start=plan, name=title)
        except InputError as refusal:  # It is asked for again at the next redraw.
            st.warning(text.plain(refusal))
    elif not candidate.job.live:
        st.rerun()
    job, second = candidate.job, candidate.with_it is not None
    done = job.progress.fraction if job.progress else 0.0
    phase = "waiting for a core" if job.queue_position else job.progress and job.progress.phase
    label = f"Planning {'with' if second else 'without'} the station: {phase or 'starting'}"
    st.progress(min(1.0, (second + done) / 2), label)
    if st.button("Cancel"):
        _dismiss()
        st.rerun()


def _show_saving(
    page: DataState, candidate: Candidate, before: Evaluation, after: Evaluation
) -> None:
    st.markdown(f"**{saving_text(before, after)}**")
    yardstick = Yardstick.of(before.instance)
    counts = {"Vehicles": "vehicles", "Served": "served", "Refuelling stops": "refuelling_stops"}
    show_cards(
        {yardstick.name: (yardstick.text(after.value), f"was {yardstick.text(before.value)}")}
        | {
            label: (f"{getattr(after, name):,}", f"was {getattr(before, name):,}")
            for label, name in counts.items()
        }
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        keep = page.draft.with_places([candidate.station])
        st.button("Add this station", type="primary", on_click=page.change, args=(keep,))
        st.button("Dismiss", on_click=_dismiss)
        st.caption("Two short searches, so a small difference may be luck. Both maps are below.")


def show_maps(page: DataState) -> None:
    if (candidate := _current(page)) and candidate.plans:
        titles = ("Without the station", "With the station")
        show_pair(*candidate.plans, key="data-candidate-maps", height=420, titles=titles)
