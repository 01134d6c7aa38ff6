"""The slider and the Play button that go through the best plans recorded in the runs."""

import math
from dataclasses import dataclass

import streamlit as st

from gvrp.dashboard.compare.sides import Side, moments
from gvrp.dashboard.widgets import bound

LABEL = "Replay the search: the best plan found by this time"
MOST_FRAMES = 40
"""Play skips moments beyond this many, so that it ends in a quarter of a minute or so."""


@dataclass
class Replay:
    stops: dict[str, float]
    """Seconds into the runs, by their label on the slider."""
    position: int
    playing: bool = False
    plays: int = 0
    """Counts the presses of Play, after each of which the slider is a new one."""

    @property
    def at_end(self) -> bool:
        return self.position >= len(self.stops) - 1

    @property
    def moment(self) -> float | None:
        """None for the end of the runs."""
        return None if self.at_end else list(self.stops.values())[self.position]

    def play_or_pause(self) -> None:
        self.playing, self.plays = not self.playing, self.plays + 1
        if self.playing and self.at_end:
            self.position = 0

    def go_to(self, label: str) -> None:
        self.position = list(self.stops).index(label)

    def advance(self) -> None:
        step = math.ceil(len(self.stops) / MOST_FRAMES)
        self.position = min(self.position + step, len(self.stops) - 1)
        self.playing = not self.at_end


def replay_of(a: Side, b: Side) -> Replay:
    """It starts at the end, and keeps its place until other runs are chosen."""
    # Moments too close to tell apart by their label count as the last of them.
    stops = {f"{seconds:.3f} s": seconds for seconds in moments(a, b)}
    replay: Replay | None = st.session_state.get("compare-replay")
    if replay is None or replay.stops != stops:
        replay = st.session_state["compare-replay"] = Replay(stops, len(stops) - 1)
    return replay


def show_controls(replay: Replay) -> None:
    labels = list(replay.stops)
    if len(labels) < 2:
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="medium", key="replay"):
        st.button(
            "Pause" if replay.playing else "Play",
            icon=":material/pause:" if replay.playing else ":material/play_arrow:",
            key="compare-play",
            on_click=replay.play_or_pause,
            width=100,
        )
        if replay.playing:
            # A slider would send back its last value from a slow browser, as if it were dragged.
            done = replay.position / (len(labels) - 1)
            st.progress(done, f"{LABEL}: {labels[replay.position]}")
            return
        bound(
            st.select_slider,
            LABEL,
            labels[replay.position],
            replay.go_to,
            key=f"compare-replay-{hash(tuple(labels))}-{replay.plays}",
            topic="compare",
            options=labels,
        )
