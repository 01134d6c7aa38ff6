"""Exchange between chains: move a few neighbouring tours from one plan into another."""

from collections import Counter
from collections.abc import Sequence

from gvrp.engine.problem import Order


def graft(
    stock: Sequence[Order], donor: Sequence[Order], seed: int, most: int
) -> tuple[list[Order], set[int]]:
    """Replace up to `most` tours around the customer `seed` by the donor's.

    Returns the new tours, which may lack some customers, and the customers concerned. It follows
    the selective route exchange of Nagata and Kobayashi (2010).
    """
    leaving, entering = _matching_tours(stock, donor, seed, most)
    taken = {node for number in entering for node in donor[number]}
    orders, concerned = [donor[number] for number in entering], set(taken)
    for number, order in enumerate(stock):
        if number in leaving:
            concerned.update(order)
        elif taken.isdisjoint(order):
            orders.append(order)
        elif rest := tuple(node for node in order if node not in taken):
            orders.append(rest)
            concerned.update(rest)
    return orders, concerned


def _matching_tours(
    stock: Sequence[Order], donor: Sequence[Order], seed: int, most: int
) -> tuple[list[int], list[int]]:
    """Grow a set of tours in each plan by turns, so that both serve much the same customers."""
    plans = (stock, donor)
    owners = [{node: n for n, order in enumerate(plan) for node in order} for plan in plans]
    chosen: tuple[list[int], list[int]] = ([], [])
    served: tuple[set[int], set[int]] = ({seed}, set())
    best: tuple[list[int], list[int]] = ([], [])
    least = len(owners[0]) + len(owners[1])
    for size in range(1, most + 1):
        for side in (1, 0):
            lacking = served[1 - side] - served[side]
            if side == 0 and size == 1:
                served[0].clear()
                lacking = served[1]
            shares = Counter(owners[side][node] for node in lacking if node in owners[side])
            if shares:
                plan = plans[side]
                number = max(shares, key=lambda n: 2 * shares[n] - len(plan[n]))
                chosen[side].append(number)
                served[side].update(plan[number])
        mismatch = len(served[0] ^ served[1])
        if mismatch == 0 or (2 * size >= most and mismatch <= least):
            best, least = (list(chosen[0]), list(chosen[1])), mismatch
        if mismatch == 0:
            break
    return best
