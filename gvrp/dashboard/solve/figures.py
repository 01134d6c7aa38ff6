"""The row of figures above the map."""

from gvrp.dashboard import text
from gvrp.dashboard.cards import show_cards
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.unserved import required_customers
from gvrp.model.wording import counted
from gvrp.model.yardstick import Yardstick
from gvrp.studies.known import best_known

NOTHING_YET = "–"


def show_figures(instance: Instance, initial: Evaluation | None, best: Evaluation | None) -> None:
    customers = len(instance.customers)
    beyond = customers - len(required_customers(instance))
    yardstick = Yardstick.of(instance)
    figures = {
        yardstick.name: (yardstick.text(best.value) if best else NOTHING_YET, _value_note(best)),
        **(_mended(initial, best) or {"Saving": _saving(initial, best)}),
        **_gap(instance, best),
        "Vehicles": (
            f"{best.vehicles:,}" if best else NOTHING_YET,
            _fleet_note(instance),
        ),
        "Customers served": (
            f"{best.served:,} of {customers:,}" if best else NOTHING_YET,
            f"{beyond:,} cannot be served" if beyond else "all are within reach",
        ),
        "Refuelling stops": (
            f"{best.refuelling_stops:,}" if best else NOTHING_YET,
            text.sockets_note(best) or "over all tours",
        ),
    }
    if not instance.refuelling_places:
        del figures["Refuelling stops"]
    show_cards(figures)


def _value_note(best: Evaluation | None) -> str:
    if best is None or best.instance.objective.is_distance:
        return "of the best plan"
    return f"for {text.distance(best.distance, best.instance.unit)}"


def _fleet_note(instance: Instance) -> str:
    limit = instance.fleet.max_vehicles
    return f"of at most {limit:,}" if limit else "no limit on the fleet"


def _mended(initial: Evaluation | None, best: Evaluation | None) -> dict[str, tuple[str, str]]:
    """A saving on a plan that cannot be driven would mean nothing."""
    if not (initial and best) or initial.feasible:
        return {}
    faults = len(initial.faults)
    mended = max(0, faults - len(best.faults))
    return {"Faults mended": (f"{mended:,} of {faults:,}", "that the initial plan had")}


def _saving(initial: Evaluation | None, best: Evaluation | None) -> tuple[str, str]:
    if not (initial and best and initial.value):
        return NOTHING_YET, "against the initial plan"
    saving = text.percent(1 - best.value / initial.value)
    if initial.served != best.served:
        return saving, f"initial plan served {initial.served:,}"
    return saving, f"down from {Yardstick.of(best.instance).text(initial.value)}"


def _gap(instance: Instance, best: Evaluation | None) -> dict[str, tuple[str, str]]:
    if not (known := best_known(instance)):
        return {}
    gap = known.gap(best) if best else None
    value = NOTHING_YET if gap is None else text.percent(gap / 100, 2, signed=True)
    note = f"which is {Yardstick.of(instance).text(known.cost)}"
    if best and gap is None and known.vehicles:
        note += f", {counted(known.vehicles, 'vehicle')}"
        more = best.vehicles - known.vehicles
        if more and best.feasible and best.served == known.served:  # They rank before distance.
            value = ("+" if more > 0 else "−") + counted(abs(more), "vehicle")
    return {"Gap to best known": (value, note)}
