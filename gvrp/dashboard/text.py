"""How users' text and figures are written on a page."""

import math
import re

from gvrp.model.result import Result
from gvrp.model.wording import counted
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


def distance(value: float, unit: str) -> str:
    return f"{value:,.2f} {unit}"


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
    """How a run was made, naming only the settings that its method uses."""
    settings, method = result.settings, load_method(result.settings.method)
    parts = {
        "seconds": duration(result.seconds),
        "iterations": counted(result.iterations, "iteration"),
        "temperature": f"start temperature {settings.temperature or 0:.4g} {result.instance.unit}",
        "cooling": f"cooling {settings.cooling or 0:.4g}",
        "schedule": settings.schedule,
        "reheats": counted(settings.reheats, "reheat"),
        "seed": f"seed {settings.seed}",
        "threads": counted(settings.threads or 1, "thread"),
    }
    used = [part for name, part in parts.items() if name in {"seconds", *method.USES}]
    return f"{method.TITLE}: {', '.join(used)}."
