"""Choose a sample or upload a file, and see what it holds."""

import math
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath
from uuid import uuid4

import streamlit as st

from gvrp.dashboard import state, text, widgets
from gvrp.dashboard.data.upload import open_upload
from gvrp.dashboard.vehicle_form import vehicle_menu
from gvrp.formats import plan_file
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.wording import counted, rules_text
from gvrp.model.yardstick import Yardstick
from gvrp.studies.samples import samples


def choose_instance() -> None:
    about = {sample.title: sample.description for sample in samples()}
    name = state.current_instance().name
    key = _list_key(name)
    widgets.bound(
        st.selectbox,
        "Instance",
        name,
        lambda chosen: _open(chosen) if key == st.session_state["instance-list"] else None,
        key=key,
        topic="instance",
        options=list(dict.fromkeys([*about, *state.visitor().recent])),
        help=text.plain(about.get(name, "Your own. The list also holds the samples.")),
    )
    with st.container(horizontal=True, gap="xsmall", wrap=False):
        _upload()
        vehicle_menu()
    widgets.show_refusal("instance")
    instance = state.current_instance()
    st.caption(_facts(instance), help=f"In force: {text.plain(rules_text(instance))}.")


def _list_key(name: str) -> str:
    """A new list when something else has changed the instance. Only the newest is obeyed.

    With a quick next click, the browser would send the old list's choice and undo that change.
    """
    key: str = st.session_state.setdefault("instance-list", "instance")
    if st.session_state.get(key, name) != name:
        key = st.session_state["instance-list"] = f"instance-{uuid4().hex}"
    return key


def _open(name: str) -> None:
    """An instance comes back as the visitor left it."""
    visitor = state.visitor()
    if name in visitor.recent:
        visitor.set_instance(visitor.recent[name])
    for sample in samples():
        if sample.title == name and name not in visitor.recent:
            visitor.set_instance(replace(sample.read(), name=name))


def _upload() -> None:
    # New keys close the popover and empty the uploader, so that a file is read once.
    count = st.session_state.setdefault("uploads", 0)
    with st.popover("Upload", icon=":material/upload:", width="stretch", key=f"uploader-{count}"):
        file = st.file_uploader(
            "A benchmark file, a spreadsheet or a plan file", key=f"upload-{count}"
        )
        st.caption(
            "Also KML, GPX and GeoJSON points. The Data page has a template, and takes roads."
        )
    if file is not None:
        st.session_state["uploads"] += 1
        widgets.guarded("upload", lambda: _take(file.getvalue(), file.name))()
        st.rerun()


def _take(data: bytes, name: str) -> None:
    """A plan file opens as a run; any other file as an instance."""
    result = None
    if plan_file.FORMAT.encode() in data:
        with suppress(InputError):  # The general reader then gives the cause.
            result = plan_file.loads(data)
    if result:
        state.visitor().open(state.add_run(result, PurePath(name).stem))
    else:
        open_upload(data, name)


def _facts(instance: Instance) -> str:
    vehicle, unit = instance.vehicle, instance.unit
    facts = [
        counted(len(instance.customers), "customer"),
        counted(len(instance.stations), "station"),
        f"range {vehicle.range:,.5g} {unit}" if vehicle.range < math.inf else "unlimited range",
    ]
    if instance.matrices:
        facts.append("real roads" if instance.roads else "your matrices")
    if instance.in_minutes and not instance.has_given_durations:
        facts.append(f"{vehicle.speed:.4g} {unit}/h")
    if vehicle.shift_hours < math.inf:
        facts.append(f"{vehicle.shift_hours:.4g} h shift")
    if vehicle.charging == "partial":
        facts.append("partial charging")
    if not instance.objective.is_distance:
        facts.append(f"least {Yardstick.of(instance).name.lower()}")
    if instance.has_loads:
        facts.append(f"capacity {vehicle.capacity:g}")
    if instance.has_windows:
        facts.append("time windows")
    if instance.fleet.max_vehicles:
        facts.append(f"at most {counted(instance.fleet.max_vehicles, 'vehicle')}")
    if instance.rules.published and not instance.planar:
        facts.append("benchmark rules")
    return " · ".join(fact.replace(" ", "\u00a0") for fact in facts)
