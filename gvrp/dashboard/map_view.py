"""Maps on a page. The base map stays put, and each rerun sends it one frame."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit_folium import st_folium

from gvrp.maps.base import base_map, frame_layer
from gvrp.maps.frames import Frame, changes_frame, instance_frame, plan_frame
from gvrp.maps.sources import ASSETS, LEAFLET, SCRIPTS, STYLES
from gvrp.maps.tooltips import plan_title
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance

LEAST_HEIGHT = 380
VIEWS = ("Initial", "Best", "Both")
FRAME_SECONDS = 0.35
PLACES_DRAWN_A_SECOND = 2500
"""Past this, drawing would take the time that a search needs."""
_CLICK = "last_active_drawing"


@dataclass(frozen=True, slots=True)
class MapClick:
    """Where a click fell, and the place and tour there, if any, by position."""

    place: int | None
    tour: int | None
    latitude: float
    longitude: float


def frame_seconds(instance: Instance, maps: int = 1) -> float:
    """How often maps of this instance can be redrawn."""
    return max(FRAME_SECONDS, maps * len(instance.places) / PLACES_DRAWN_A_SECOND)


def show_map(
    instance: Instance,
    evaluation: Evaluation | None = None,
    *,
    key: str,
    height: int = LEAST_HEIGHT,
    title: str = "",
    focus: int | None = None,
    highlight: Sequence[int] = (),
    clickable: bool = False,
    fill: bool = False,
    straight: bool = False,
) -> MapClick | None:
    """Draw the places, and the plan if there is one. A click is returned once.

    With `fill`, the map reaches down to the bottom of the window. `straight` leaves out the roads.
    """
    if evaluation is None:
        frame = instance_frame(instance, title)
    else:
        frame = plan_frame(
            evaluation, title=title, focus=focus, highlight=highlight, straight=straight
        )
    click = _draw(instance, frame, key, height, clickable=clickable, fill=fill)
    if not click or click["time"] == st.session_state.get(f"{key}:clicked"):
        return None
    st.session_state[f"{key}:clicked"] = click["time"]
    return MapClick(click["place"], click["tour"], click["latitude"], click["longitude"])


def show_views(
    view: str, initial: Evaluation, best: Evaluation, *, key: str, straight: bool = False
) -> None:
    """One of VIEWS, filling the window. A single map is the one that `show_map` has under `key`."""
    titles = plan_title("Initial plan", initial), plan_title("Best plan", best)
    if view == "Both":
        show_pair(initial, best, key=key, titles=titles, fill=True, straight=straight)
    else:
        side = VIEWS.index(view)
        plan, title = (initial, best)[side], titles[side]
        show_map(plan.instance, plan, key=key, title=title, fill=True, straight=straight)


def show_pair(
    a: Evaluation,
    b: Evaluation,
    *,
    key: str,
    height: int = LEAST_HEIGHT,
    titles: tuple[str, str] = ("Initial plan", "Best plan"),
    fill: bool = False,
    straight: bool = False,
) -> None:
    """Two maps that pan and zoom together."""
    for side, (column, plan) in enumerate(zip(st.columns(2, gap="xsmall"), (a, b), strict=True)):
        with column:
            frame = plan_frame(plan, title=titles[side], straight=straight)
            _draw(plan.instance, frame, f"{key}:{side}", height, link=key, fill=fill)


def show_changes(a: Evaluation, b: Evaluation, *, key: str, title: str = "") -> None:
    """One map, filling the window, of the legs kept, removed and added from `a` to `b`."""
    _draw(b.instance, changes_frame(a, b, title), key, LEAST_HEIGHT, fill=True)


def _draw(
    instance: Instance,
    frame: Frame,
    key: str,
    height: int,
    *,
    link: str | None = None,
    clickable: bool = False,
    fill: bool = False,
) -> dict[str, Any] | None:
    base = base_map(instance.planar, _asset_urls(), link, fill)
    answer = st_folium(
        base,
        key=key,
        height=height,
        use_container_width=True,
        feature_group_to_add=frame_layer(base, frame),
        returned_objects=[_CLICK] if clickable else [],
        render=False,
    )
    return answer.get(_CLICK) if answer else None


@st.cache_resource(show_spinner=False)
def _asset_urls() -> dict[Path, str]:
    """Serve Leaflet and our scripts beside the map's own frame, for the browser to cache."""
    served = {
        folder: declare_component(folder.name, path=folder).name for folder in (LEAFLET, ASSETS)
    }
    return {
        path: f"../{served[path.parent]}/{path.name}?v={path.stat().st_mtime_ns}"
        for path in (*SCRIPTS, *STYLES)
    }
