"""What partial charging saves over filling up at every stop."""

import math
from dataclasses import replace

from gvrp.formats.text import in_a_row
from gvrp.model.breakdown import time_refuelling
from gvrp.model.evaluation import Evaluation, evaluate
from gvrp.model.instance import Instance
from gvrp.model.place import Kind
from gvrp.model.plan import Plan
from gvrp.model.result import Result
from gvrp.model.settings import Settings
from gvrp.model.wording import counted, duration_text
from gvrp.model.yardstick import Yardstick
from gvrp.solvers.methods import load_method


def policy_matters(instance: Instance) -> bool:
    """Whether taking less at a stop can save any time or money."""
    refuels = instance.vehicle.range < math.inf and bool(instance.refuelling_places)
    return refuels and (instance.charges_by_amount or instance.objective.pays_for_fuel)


def is_partial(instance: Instance) -> bool:
    return instance.vehicle.charging == "partial"


def under_other_policy(instance: Instance) -> Instance:
    return instance.with_figures(charging="full" if is_partial(instance) else "partial")


def like_search(result: Result) -> Settings:
    """The same search from the beginning, so that a saving is not merely more search."""
    settings = replace(result.settings, threads=None)
    declines = load_method(settings.method).objection(under_other_policy(result.instance))
    if declines or not result.history:
        return Settings(seed=settings.seed)
    if result.stopped and settings.seconds:
        return replace(settings, seconds=max(1.0, result.seconds))
    if result.stopped and settings.iterations:
        return replace(settings, iterations=max(1, result.iterations))
    return settings


def filled_up(partial: Evaluation) -> Evaluation:
    """The same tours and chargers, with every station filling up."""
    instance, plan = under_other_policy(partial.instance), partial.plan
    charges = (
        each
        if instance.places[plan.tours[each.tour][each.stop]].kind is Kind.CUSTOMER
        else replace(each, fill_to=instance.vehicle.max_charge)
        for each in plan.charges
    )
    return evaluate(instance, Plan(plan.tours, plan.starts, charges))


def filling_up_text(partial: Evaluation) -> str:
    full, instance = filled_up(partial), partial.instance
    effects = []
    if (longer := _minutes(full) - _minutes(partial)) >= 0.5:
        effects.append(f"take {duration_text(instance, longer)} more")
    if instance.objective.pays_for_fuel and abs(dearer := full.cost - partial.cost) >= 0.005:
        effects.append(f"cost {abs(dearer):,.2f} {'more' if dearer > 0 else 'less'}")
    pairs = zip(partial.tours, full.tours, strict=True)
    if broken := sum(old.feasible and not new.feasible for old, new in pairs):
        effects.append(f"make {counted(broken, 'tour')} infeasible")
    effect = in_a_row(effects, "and") or "change nothing"
    return f"Filling up at this plan's own stops would {effect}."


def saving_text(full: Evaluation, partial: Evaluation) -> str:
    """For the best plans of two runs that differ in their policy."""
    instance, yardstick = partial.instance, Yardstick.of(partial.instance)
    if not (full.feasible and partial.feasible):
        return "One of these plans is infeasible, so they do not show what partial charging saves."
    if partial.served > full.served:
        more = counted(partial.served - full.served, "more customer")
        return f"Partial charging serves {more} than filling up at every stop."
    if full.beats(partial):
        return (
            "The run that fills up found the better plan. Partial charging allows that plan too, "
            "so its own search fell short."
        )
    gains, saved = [], full.value - partial.value
    if partial.vehicles < full.vehicles:
        gains.append(counted(full.vehicles - partial.vehicles, "vehicle"))
    if saved >= 0.005:
        of_what = "" if yardstick.unit else " in cost"
        gains.append(f"{yardstick.text(saved)}{of_what} ({saved / full.value:.1%})")
    if (quicker := _minutes(full) - _minutes(partial)) >= 0.5:
        gains.append(f"{duration_text(instance, quicker)} of charging")
    price = f", for {yardstick.text(-saved)} more" if saved <= -0.005 else ""
    gain = in_a_row(gains, "and") or "nothing here"
    return f"Over filling up, partial charging saves {gain}{price}."


def _minutes(plan: Evaluation) -> float:
    return time_refuelling(plan.instance, plan.tours)
