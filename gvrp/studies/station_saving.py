"""What would a station here save? One run without it, then one with it from that plan."""

from collections.abc import Iterable
from dataclasses import replace

from gvrp.formats.travel_edits import travelling_like
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.place import Place
from gvrp.model.plan import Plan
from gvrp.model.settings import Settings
from gvrp.model.wording import counted
from gvrp.model.yardstick import Yardstick


def short_search(instance: Instance) -> Settings:
    """For each of the two runs: short enough to wait for after a click."""
    return Settings(seconds=min(15.0, 1.5 + len(instance.customers) / 40))


def best_start(earlier: Iterable[Evaluation]) -> Plan | None:
    """The better the first run starts, the less of the saving is merely more search."""
    best = min(earlier, key=lambda evaluation: evaluation.rank, default=None)
    return best.plan if best else None


def with_station(instance: Instance, station: Place, name: str) -> Instance:
    """The station comes last, so every plan for `instance` is a plan for this one too."""
    larger = replace(instance, places=(*instance.places, station), name=name, matrices=None)
    return travelling_like(instance, larger)


def saving_text(before: Evaluation, after: Evaluation) -> str:
    """`after` is a plan for the same places with one more station at the end."""
    station, yardstick = len(before.instance.places), Yardstick.of(before.instance)
    visits = sum(tour.stops.count(station) for tour in after.tours)
    if not visits or after.rank >= before.rank:
        return "A station here saves nothing: the search found no better plan that uses it."
    change, used = after.value - before.value, f"It is used {counted(visits, 'time')}."
    if after.served > before.served:
        gained = counted(after.served - before.served, "more customer")
        return f"A station here serves {gained}, for {yardstick.change(change)}. {used}"
    if change > 0:
        spared = counted(before.vehicles - after.vehicles, "vehicle")
        return f"A station here saves {spared}, for {yardstick.change(change)}. {used}"
    share = -change / before.value if before.value else 0.0
    return f"A station here saves about {yardstick.text(-change)} ({share:.1%}). {used}"
