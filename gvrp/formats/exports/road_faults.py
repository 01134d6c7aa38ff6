"""Where on the roads a plan goes wrong, for the exports that other maps show."""

from collections.abc import Iterator
from dataclasses import dataclass

from gvrp.model.evaluation import Evaluation
from gvrp.model.roads import Spot
from gvrp.roads.shapes import Shapes, course, spot_along


@dataclass(frozen=True)
class BrokenLeg:
    tour: int
    """Counted from one."""
    text: str
    spots: list[Spot]
    dry_spot: Spot | None


def broken_legs(evaluation: Evaluation, shapes: Shapes) -> Iterator[BrokenLeg]:
    instance = evaluation.instance
    for number, tour in enumerate(evaluation.tours if instance.roads else (), start=1):
        for leg in (leg for leg in tour.legs if leg.broken):
            ends = (leg.origin, leg.destination)
            spots, names = course(instance, shapes, ends), (instance.places[at].id for at in ends)
            dry_spot = None if leg.dry_at is None else spot_along(spots, leg.dry_at)
            yield BrokenLeg(
                number, f"{' to '.join(names)}: {', '.join(leg.broken)}", spots, dry_spot
            )
