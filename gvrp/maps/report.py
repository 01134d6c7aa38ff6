"""One HTML file that holds a plan's maps, figures and route sheets, and asks for nothing else."""

from pathlib import Path

from gvrp.formats.exports.route_sheets import stop_rows, tour_rows
from gvrp.maps.colours import match_colours, tour_colour
from gvrp.maps.frames import frame_json, plan_frame
from gvrp.maps.sources import SCRIPTS, STYLES, leaflet_options
from gvrp.model.result import Result
from gvrp.model.wording import duration_text, rules_text


def report_html(result: Result) -> str:
    """It has no tiles: OpenStreetMap refuses a page that was opened from disk."""
    import jinja2

    instance, initial, best = result.instance, result.initial, result.best
    frames = [plan_frame(best)]
    if initial.tours and initial.plan != best.plan:
        frames = [
            plan_frame(evaluation, colours, title=f"{name}: {evaluation.distance:,.2f} {unit}")
            for name, evaluation, colours, unit in (
                ("Initial plan", initial, match_colours(initial, best), instance.unit),
                ("Best plan", best, None, instance.unit),
            )
        ]
    maps = {"planar": instance.planar, "options": leaflet_options(instance.planar)}
    template = Path(__file__).with_name("report.html").read_text(encoding="utf-8")
    return jinja2.Template(template, autoescape=True).render(
        instance=instance,
        best=best,
        notes=result.notes,
        rules=rules_text(instance),
        longest=duration_text(instance, best.longest_minutes),
        tours=tour_rows(best),
        sheets=[stop_rows(instance, tour) for tour in best.tours],
        colours=[tour_colour(number) for number in match_colours(best)],
        maps=frame_json({**maps, "frames": frames}),
        scripts=[path.read_text(encoding="utf-8") for path in SCRIPTS],
        styles=[path.read_text(encoding="utf-8") for path in STYLES],
    )
