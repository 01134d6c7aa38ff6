"""The row of figures above the Inspect page's map."""

import math

from gvrp.dashboard import text
from gvrp.dashboard.cards import show_cards
from gvrp.dashboard.inspect.draft import Draft
from gvrp.model.wording import duration_text
from gvrp.model.yardstick import Yardstick


def show_figures(draft: Draft) -> None:
    now, before = draft.evaluation, draft.original.best
    instance, limit = now.instance, now.instance.fleet.max_vehicles
    yardstick, change = Yardstick.of(instance), "all tours together"
    if not instance.objective.is_distance:
        change = f"for {text.distance(now.distance, instance.unit)}"
    if before.tours and (now.plan.tours != before.plan.tours or now.value != before.value):
        cause = "what-if" if draft.step.plan == before.plan else "edits"
        change = f"{yardstick.change(now.value - before.value)} by your {cause}"
    allowed = instance.depot_minutes + instance.minutes_on_the_road
    cards = {
        yardstick.name: (yardstick.text(now.value), change),
        "Vehicles": (
            f"{now.vehicles:,}",
            f"the limit is {limit}" if limit else "each drives one tour",
        ),
        "Customers served": (
            f"{now.served:,} of {len(instance.customers):,}",
            f"{len(now.unserved):,} not served" if now.unserved else "nobody is left out",
        ),
        "Refuelling stops": (
            f"{now.refuelling_stops:,}",
            text.sockets_note(now) or "all tours together",
        ),
        "Longest shift": (
            duration_text(instance, now.longest_minutes),
            f"the limit is {duration_text(instance, allowed)}"
            if allowed < math.inf
            else "no limit",
        ),
    }
    if not instance.refuelling_places:
        del cards["Refuelling stops"]
    if not instance.timed:
        del cards["Longest shift"]
    show_cards(cards)
