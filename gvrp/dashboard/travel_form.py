"""Put an instance on the roads that the operator offers, or on matrices that the visitor brings.

There is no field for a path or an address: a visitor must not choose what the server opens.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

from gvrp.dashboard import text
from gvrp.formats.matrices import MatrixFile, with_matrices
from gvrp.formats.on_roads import on_roads
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.roads.progress import reporting_to
from gvrp.studies.road_offers import offers_for

NO_ROADS = (
    "For real roads, start gvrp with a map extract or your own OSRM server: "
    "`gvrp dashboard --roads region.osm.pbf`."
)


def travel_form(instance: Instance, key: str, take: Callable[[Instance], None]) -> None:
    """`take` is given the instance with its new legs."""
    try:
        measured = _road_buttons(instance, key) or _matrix_uploads(instance, key)
    except InputError as error:
        st.error(text.plain(f"{error}\nNothing was changed."))
        return
    if measured:
        take(measured)
        st.rerun()


def _road_buttons(instance: Instance, key: str) -> Instance | None:
    sources = offers_for(instance)
    if not sources and not instance.planar:
        st.caption(NO_ROADS)
    for source in sources:
        label = f"Use the roads of {text.plain(source.name)}"
        in_use = instance.roads is not None and instance.roads.key == source.key
        if st.button(label, key=f"{key}-{source.key}", type="primary", disabled=in_use):
            with _progress_bar():
                return on_roads(instance, source)
    return None


def _matrix_uploads(instance: Instance, key: str) -> Instance | None:
    with st.expander("Your own matrices", expanded=not offers_for(instance)):
        uploads = [
            st.file_uploader(label, key=f"{key}-{label}")
            for label in (f"Distances ({instance.unit})", "Durations (minutes)")
        ]
        st.caption(
            "One or both. The places' names go along the top and down the side, with a row for "
            "each origin. Three columns headed from, to and value will also do."
        )
        if not st.button("Use these matrices", key=f"{key}-use", disabled=not any(uploads)):
            return None
    files = [MatrixFile(each.name, each.getvalue()) if each else None for each in uploads]
    return with_matrices(instance, files[0], files[1])


@contextmanager
def _progress_bar() -> Iterator[None]:
    bar = st.empty()
    try:
        with reporting_to(
            lambda done, doing: bar.progress(done, text.plain(doing[0].upper() + doing[1:]))
        ):
            yield
    finally:
        bar.empty()
