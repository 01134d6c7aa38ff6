"""The row of figures above the map."""

from gvrp.dashboard import text
from gvrp.dashboard.cards import show_cards
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.unserved import required_customers
from gvrp.studies.known import best_known

NOTHING_YET = "–"


def show_figures(instance: Instance, initial: Evaluation | None, best: Evaluation | None) -> None:
    customers, listed = len(instance.customers), instance.fleet.listed_vehicles
    servable = len(required_customers(instance))
    figures = {
        "Distance": (
            text.distance(best.distance, instance.unit) if best else NOTHING_YET,
            "of the best plan",
        ),
        "Saving": _saving(initial, best),
        **_gap(instance, best),
        "Vehicles": (
            f"{best.vehicles:,}" if best else NOTHING_YET,
            f"the file lists {listed}" if listed else "one a tour",
        ),
        "Customers served": (
            f"{best.served:,} of {customers:,}" if best else NOTHING_YET,
            f"{customers - servable:,} cannot be served" if servable < customers else "all can be",
        ),
        "Refuelling stops": (f"{best.refuelling_stops:,}" if best else NOTHING_YET, "in all tours"),
    }
    if not instance.refuelling_places:
        del figures["Refuelling stops"]
    show_cards(figures)


def _saving(initial: Evaluation | None, best: Evaluation | None) -> tuple[str, str]:
    if not (initial and best and initial.distance):
        return NOTHING_YET, "on the initial plan"
    saving = text.percent(1 - best.distance / initial.distance)
    if initial.served != best.served:
        return saving, f"initial plan served {initial.served:,}"
    return saving, f"from {text.distance(initial.distance, best.instance.unit)}"


def _gap(instance: Instance, best: Evaluation | None) -> dict[str, tuple[str, str]]:
    if not (known := best_known(instance)):
        return {}
    gap = known.gap(best) if best else None
    value = NOTHING_YET if gap is None else text.percent(gap / 100, 2, signed=True)
    note = text.distance(known.distance, instance.unit)
    if best and gap is None and known.vehicles:
        note += f", {known.vehicles} vehicles"
    return {"Gap to best known": (value, note)}
