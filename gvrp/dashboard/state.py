"""What the pages share: the visitor's instance, settings and runs. It survives a refresh."""

from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.runtime.pages_manager import PagesManager

from gvrp.dashboard import identity, visitors
from gvrp.dashboard.runs.job import Job, RunRequest
from gvrp.dashboard.runs.store import Run
from gvrp.dashboard.runs.visitor import Visitor
from gvrp.model.instance import Instance
from gvrp.model.plan import Plan
from gvrp.model.result import Result
from gvrp.model.settings import Settings


def visitor() -> Visitor:
    if PagesManager.uses_pages_directory:
        # A server whose first request is for a page in pages/ runs it without app.py.
        PagesManager.uses_pages_directory = False
        st.rerun()
    return visitors.find(identity.visitor_id())


def current_instance() -> Instance:
    """A sample, until the visitor chooses another or brings their own."""
    return visitor().instance


def set_instance(instance: Instance) -> None:
    visitor().set_instance(instance)


def settings() -> Settings:
    """What the Solve page is set to. None in a field means fitted to the instance."""
    return visitor().settings


def set_settings(chosen: Settings) -> None:
    """Call this after `set_instance`, which has the temperature and cooling fitted afresh."""
    visitor().settings = chosen


def change_settings(**changes: Any) -> None:
    set_settings(replace(settings(), **changes))


def runs() -> list[Run]:
    """The visitor's finished runs, newest first."""
    return visitor().store.runs()


def add_run(result: Result, name: str | None = None) -> Run:
    """Keep a result that was made elsewhere, such as an edited plan, and select it."""
    run = visitor().store.add(result, name)
    select_run(run)
    return run


def selected_run() -> Run | None:
    """The run last finished or chosen, or else the newest."""
    return visitor().store.get(visitor().selected) or next(iter(runs()), None)


def select_run(run: Run) -> None:
    visitor().selected = run.id


def start_run(
    instance: Instance,
    chosen: Settings,
    *,
    start: Plan | None = None,
    name: str | None = None,
    pace_seconds: float | None = None,
) -> Job:
    """Solve in the background. When the run ends it is saved and selected."""
    return visitor().start(RunRequest(instance, chosen, start, pace_seconds), name)
