import math

from gvrp.dashboard.runs.cores import Cores


def at_once():
    return True


def test_runs_that_do_not_fit_side_by_side_take_turns_in_rotation():
    cores = Cores(4)
    tickets = [cores.request() for _ in range(3)]
    assert [(each.threads, each.position, each.shares_with) for each in tickets] == [(4, 0, 2)] * 3
    for turn in range(5):
        holder = tickets[turn % 3]
        assert [each for each in tickets if each.has_turn] == [holder]
        holder.pass_turn(cancelled=at_once)


def test_a_run_takes_the_idle_cores_where_they_are_many_and_then_shares_with_nobody():
    cores = Cores(4)
    small, large = cores.request(1), cores.request()
    assert (large.threads, large.shares_with) == (3, 0)
    assert small.has_turn and large.has_turn


def test_an_idle_run_leaves_its_core_to_the_next_and_does_not_snatch_it_back():
    cores = Cores(1)
    paced, busy = cores.request(), cores.request()
    paced.stand_aside()
    assert (paced.has_turn, busy.has_turn) == (False, True)
    paced.pass_turn(cancelled=at_once)
    assert (paced.has_turn, busy.has_turn) == (False, True)
    busy.pass_turn(cancelled=at_once)
    assert (paced.has_turn, busy.has_turn) == (True, False)


def test_nobody_gets_more_cores_than_there_are():
    assert Cores(2).request(64).threads == 2


def test_a_small_request_does_not_overtake_a_large_one_until_that_leaves():
    cores = Cores(2, runs_per_core=1)
    cores.request(1)
    large, small = cores.request(2), cores.request(1)
    assert (large.position, small.position) == (1, 2)
    assert not large.wait(cancelled=at_once)
    large.release()
    large.release()
    assert small.has_turn and cores.request(1).position == 1


def test_the_wait_counts_the_runs_ahead_at_the_speed_that_sharing_leaves_them():
    """Two runs take turns, so 10 s of the first take 20. The third then shares with the second."""
    cores = Cores(1, runs_per_core=2)
    tickets = [cores.request(1, lambda s=seconds: s) for seconds in (10, 30, 5, 8)]
    assert [each.seconds_to_wait() for each in tickets] == [0, 0, 20, 30]


def test_there_is_no_estimate_behind_a_run_with_no_end():
    cores = Cores(1, runs_per_core=1)
    cores.request()
    assert cores.request().seconds_to_wait() == math.inf
