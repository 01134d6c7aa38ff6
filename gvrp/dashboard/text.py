"""How users' text and figures are written on a page."""

import math
import re

from gvrp.model.breakdown import socket_charges
from gvrp.model.evaluation import Evaluation
from gvrp.model.instance import Instance
from gvrp.model.result import Result
from gvrp.model.settings import Settings
from gvrp.model.wording import counted
from gvrp.model.yardstick import Yardstick
from gvrp.solvers.methods import load_method

WORD_JOINER = "\u2060"


def plain(value: object) -> str:
    """Markdown that shows this text as it was typed: for messages, labels, captions and help."""
    escaped = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", str(value))
    # Streamlit makes links, emoji, icons and arrows after escapes are gone. An invisible
    # character breaks those patterns.
    for pattern in (
        r"\\:(?=[\w+]|\\[/+-])(?!\d\d\b)",
        r"\\@",
        r"www(?=\\\.)",
        r"\\[-<>](?=\\[-=>])",
    ):
        escaped = re.sub(pattern, rf"\g<0>{WORD_JOINER}", escaped)
    return escaped.replace("\n", "  \n")


def file_stem(name: str) -> str:
    """For a download: short, and with nothing that a file system would refuse."""
    return re.sub(r"[^\w-]+", "-", name).strip("-")[:80] or "gvrp"


def distance(value: float, unit: str) -> str:
    return f"{value:,.2f} {unit}"


def sockets_note(plan: Evaluation | None) -> str:
    """To go under a count of refuelling stops, which leaves these out."""
    charges = socket_charges(plan.tours) if plan else 0
    return f"and {charges:,} at customers" if charges else ""


def number(value: float) -> str:
    """Three digits or more, and no exponent for a large value."""
    return f"{value:.3g}" if value < 999.5 else f"{value:,.0f}"


def temperature(instance: Instance, value: float) -> str:
    return Yardstick.of(instance).amount(number(value))


def cooling(settings: Settings) -> str:
    """The share kept, or for swap annealing the amount lost."""
    value = settings.cooling or 0.0
    return f"{value:.1%}" if "schedule" in load_method(settings.method).USES else f"−{value:g}"


def percent(share: float, decimals: int = 1, *, signed: bool = False) -> str:
    return f"{share:{'+' if signed else ''}z.{decimals}%}"


def duration(seconds: float) -> str:
    if seconds < 60:
        return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds:.2f} s"
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes} min {rest} s" if rest else f"{minutes} min"


def queue_line(position: int, seconds: float) -> str:
    """For a run that waits for the server's cores."""
    if seconds == math.inf:
        when = "when a run ahead of it ends"
    else:
        step = 5 if seconds < 60 else 60
        when = f"in about {duration(step * max(1, round(seconds / step)))}"
    return f"number {position} in the queue for the server's cores. It starts by itself {when}."


def method_name(method: str) -> str:
    """Its title, without the remark in brackets."""
    return load_method(method).TITLE.partition(" (")[0]


def settings_line(result: Result) -> str:
    """How a run was made."""
    return f"{load_method(result.settings.method).TITLE}: {settings_text(result)}."


def settings_text(result: Result) -> str:
    """Only the settings that the method uses, and of the rare ones only those that were changed."""
    settings = result.settings
    heat = temperature(result.instance, settings.temperature or 0)
    uses, usual = load_method(settings.method).USES, Settings()
    parts = {
        "iterations": counted(result.iterations, "move"),
        "temperature": f"start temperature {heat}",
        "cooling": f"cooling {cooling(settings)}",
        "schedule": settings.schedule != usual.schedule and f"{settings.schedule} schedule",
        "reheats": settings.reheats and counted(settings.reheats, "reheat"),
        "initial": settings.initial != usual.initial and f"initial plan: {settings.initial}",
        "seed": f"seed {settings.seed}",
        "threads": counted(settings.threads or 1, "thread"),
    }
    used = (str(part) for name, part in parts.items() if part and name in uses)
    return ", ".join([duration(result.seconds), *used])
