"""Widgets whose value lives outside Streamlit, so that it survives a page change or a refresh."""

import inspect
import time
from collections.abc import Callable, Iterable
from typing import Any

import streamlit as st

from gvrp.dashboard import text
from gvrp.model.errors import InputError

REFUSAL_SECONDS = 15
"""A message outlasts the redraws that a page makes by itself, such as at the end of a run."""
_MISSING = object()


def bound(
    widget: Callable[..., Any],
    label: str,
    current: Any,
    change: Callable[[Any], object],
    *,
    key: str,
    topic: str,
    **options: Any,
) -> None:
    """Show `current`, and pass an edit to `change`. If that refuses, the old value comes back.

    A widget in a closed popover or tab misses the values sent to it, so make it only when open.
    """
    # A value set through the state is sent once, and a widget that the browser is still loading
    # can miss it. So it is the default too, or is sent every time where the default must be None.
    # Sending it to all would snatch a slider from under the mouse.
    clearable = "value" in options or "index" in options
    if clearable or st.session_state.get(key, _MISSING) != current:
        st.session_state[key] = current
    if not clearable:
        options |= _as_default(widget, current, options.get("options", ()))
    on_change = guarded(topic, lambda: change(st.session_state[key]))
    widget(label, key=key, on_change=on_change, **options)


def _as_default(widget: Callable[..., Any], current: Any, choices: Iterable[Any]) -> dict[str, Any]:
    parameters = inspect.signature(widget).parameters
    if "index" in parameters:
        return {"index": next((at for at, each in enumerate(choices) if each == current), 0)}
    return {"default" if "default" in parameters else "value": current}


def menu(label: str, icon: str | None, fill: Callable[[], None], room: int, **button: Any) -> None:
    """A popover that is filled only while it is open, `room` pixels wide."""
    button = {"width": "stretch", "key": label, **button}
    popover = st.popover(label, icon=icon, on_change="rerun", **button)
    with popover, st.container(width=room):
        if popover.open:
            fill()
        else:
            st.space(360)  # The browser picks the side with room before the content arrives.


def link_to_solve() -> None:
    st.page_link("pages/solve.py", label="Go to Solve", icon=":material/play_arrow:")


def guarded(topic: str, action: Callable[[], object]) -> Callable[[], None]:
    """A callback whose InputError is kept for `show_refusal` with the same topic."""

    def callback() -> None:
        st.session_state["refusal"] = None
        try:
            action()
        except InputError as error:
            st.session_state["refusal"] = topic, str(error), time.monotonic()

    return callback


def show_refusal(topic: str) -> None:
    """Takes one place in the layout either way, so that what follows is not rebuilt."""
    slot = st.empty()
    about, message, when = st.session_state.get("refusal") or (None, "", 0.0)
    if about == topic and time.monotonic() - when < REFUSAL_SECONDS:
        slot.error(text.plain(message))
