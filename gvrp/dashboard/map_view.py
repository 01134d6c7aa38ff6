"""Maps on a page. The base map stays put, and each rerun sends it one frame."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit_folium import st_folium

from gvrp.dashboard.run_choice import same_places
from gvrp.maps.base import base_map, frame_layer
from gvrp.maps.colours import match_colours
from gvrp.maps.frames import Frame, changes_frame, instance_frame, plan_frame
from gvrp.maps.sources import ASSETS, LEAFLET, SCRIPTS, STYLES
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance

LEAST_HEIGHT = 380
"""style.css stretches the main maps from this to fill the window."""
_CLICK = "last_active_drawing"


@dataclass(frozen=True, slots=True)
class MapClick:
    """Where a click fell, and the place and tour there, if any, by position."""

    place: int | None
    tour: int | None
    latitude: float
    longitude: float


def show_map(
    instance: Instance,
    evaluation: Evaluation | None = None,
    *,
    key: str,
    height: int = LEAST_HEIGHT,
    title: str = "",
    focus: int | None = None,
    clickable: bool = False,
) -> MapClick | None:
    """Draw the places, and the plan if there is one. A click is returned once."""
    if evaluation is None:
        frame = instance_frame(instance, title)
    else:
        frame = plan_frame(evaluation, stable_colours(evaluation), title=title, focus=focus)
    click = _draw(instance, frame, key, height, clickable=clickable)
    if not click or click["time"] == st.session_state.get(f"{key}:clicked"):
        return None
    st.session_state[f"{key}:clicked"] = click["time"]
    return MapClick(click["place"], click["tour"], click["latitude"], click["longitude"])


def show_pair(
    a: Evaluation,
    b: Evaluation,
    *,
    key: str,
    height: int = 480,
    titles: tuple[str, str] = ("Initial plan", "Best plan"),
) -> None:
    """Two maps that pan and zoom together; tours that share most customers share a colour."""
    right = stable_colours(b)
    colours = (match_colours(a, b, right), right)
    for side, (column, evaluation) in enumerate(zip(st.columns(2), (a, b), strict=True)):
        with column:
            frame = plan_frame(evaluation, colours[side], title=titles[side])
            _draw(evaluation.instance, frame, f"{key}:{side}", height, link=key)


def show_changes(
    a: Evaluation, b: Evaluation, *, key: str, height: int = 480, title: str = ""
) -> None:
    """One map of the legs kept, removed and added on the way from `a` to `b`."""
    _draw(b.instance, changes_frame(a, b, title), key, height)


def stable_colours(evaluation: Evaluation) -> tuple[int, ...]:
    """Colour numbers that follow the tours from the last plan shown, on any page, to this one."""
    earlier, colours = st.session_state.get("tour-colours", (None, None))
    if earlier is not None and not same_places(earlier.instance, evaluation.instance):
        earlier = None
    colours = match_colours(evaluation, earlier, colours)
    st.session_state["tour-colours"] = evaluation, colours
    return colours


def _draw(
    instance: Instance,
    frame: Frame,
    key: str,
    height: int,
    *,
    link: str | None = None,
    clickable: bool = False,
) -> dict[str, Any] | None:
    base = base_map(instance.planar, _asset_urls(), link)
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
