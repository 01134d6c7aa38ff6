from gvrp.dashboard.runs.cores import Cores


def test_work_beyond_the_cap_queues_in_order_and_shares_what_comes_free():
    cores = Cores(4)
    first, second, third = cores.request(), cores.request(), cores.request()
    assert (first.granted, second.position, third.position) == (4, 1, 2)
    first.release()
    assert (second.granted, third.granted) == (2, 2)


def test_nobody_gets_more_cores_than_there_are():
    assert Cores(2).request(64).granted == 2


def test_a_small_request_does_not_overtake_a_large_one_until_that_leaves():
    cores = Cores(2)
    cores.request(1)
    large, small = cores.request(2), cores.request(1)
    assert (large.position, small.position) == (1, 2)
    assert large.wait(cancelled=lambda: True) == 0
    large.release()
    assert small.granted == 1


def test_releasing_twice_frees_the_cores_once():
    cores = Cores(2)
    ticket = cores.request()
    ticket.release()
    ticket.release()
    assert cores.request().granted == 2
