"""The tours that the savings method merges and the exchanges improve."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gvrp.engine.compiling import step
from gvrp.engine.network import DEPOT, Network
from gvrp.engine.records import Floats, Ints
from gvrp.engine.stop_lists import drop_redundant_stations


class Tours(NamedTuple):
    stops: Ints
    """A row for each tour, without the depot at its ends."""
    size: Ints
    """Zero once a tour has been merged into another."""
    distance: Floats
    tour_of: Ints
    """For each customer's node."""
    draft: Ints
    """Room to try a tour out."""


def new_tours(network: Network, lists: Sequence[Sequence[int]]) -> Tours:
    # A merge adds one station at most, so no tour outgrows this.
    width = sum(map(len, lists)) + len(lists)
    tours = Tours(
        stops=np.empty((len(lists), width), np.int32),
        size=np.array([len(stops) for stops in lists], np.int32),
        distance=np.zeros(len(lists)),
        tour_of=np.zeros(len(network.nodes), np.int32),
        draft=np.empty(width, np.int32),
    )
    for tour, stops in enumerate(lists):
        tours.stops[tour, : len(stops)] = stops
        tours.tour_of[stops] = tour
        tours.distance[tour] = network.distance[[DEPOT, *stops], [*stops, DEPOT]].sum()
    return tours


def stop_lists(tours: Tours) -> list[list[int]]:
    return [row[:size].tolist() for row, size in zip(tours.stops, tours.size, strict=True) if size]


@step
def settle(network: Network, tours: Tours, tour: int) -> None:
    """After a change: drop the tour's redundant stations and bring its figures up to date."""
    stops = tours.stops[tour]
    size, distance = drop_redundant_stations(network, stops[: tours.size[tour]])
    tours.size[tour], tours.distance[tour] = size, distance
    for node in stops[:size]:
        tours.tour_of[node] = tour
