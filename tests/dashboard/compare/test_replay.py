import pytest

from gvrp.dashboard.compare.replay import MOST_FRAMES, Replay


@pytest.mark.parametrize("count", [2, 7, 120])
def test_play_at_the_end_starts_over_and_stops_by_itself_at_the_end(count):
    replay, shown = Replay({f"{n} s": float(n) for n in range(count)}, count - 1), []
    replay.play_or_pause()
    while replay.playing:
        shown.append(replay.moment)
        replay.advance()
    assert shown[0] == 0 and shown == sorted(set(shown)) and replay.moment is None
    assert len(shown) == min(count - 1, MOST_FRAMES)
