"""The one error for bad input, and the checks that raise it."""

import math
from collections.abc import Collection
from numbers import Integral, Real


class InputError(ValueError):
    """A file, figure or setting that cannot be used. The message names the cause."""


def require_number(
    label: str, value: object, *, positive: bool = False, unlimited: bool = False
) -> None:
    """Accept a number of zero or more; `positive` rules out zero and `unlimited` allows inf."""
    # Naming float first spares most values the slow test for `Real`.
    if isinstance(value, bool) or not isinstance(value, (float, Real)) or math.isnan(value):
        raise InputError(f"{label} must be a number, not {value!r}.")
    number = float(value)
    if number < 0 or (positive and number == 0):
        least = "more than zero" if positive else "zero or more"
        raise InputError(f"{label} must be {least}, not {number:g}.")
    if math.isinf(number) and not unlimited:
        raise InputError(f"{label} must be a finite number.")


def require_count(label: str, value: object, *, least: int = 1, most: int = 2**62) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{label} must be a whole number, not {value!r}.")
    if int(value) < least:
        raise InputError(f"{label} must be at least {least}, not {value}.")
    if int(value) > most:
        raise InputError(f"{label} must be at most {most:,}, not {value}.")


def require_choice(label: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{label} must be one of {', '.join(choices)}, not {value!r}.")
