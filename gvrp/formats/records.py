"""The model's dataclasses as strict JSON values, and back with their types checked."""

import json
import math
from collections.abc import Mapping
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from types import UnionType
from typing import Any, TypeVar, Union, get_args, get_origin, get_type_hints

import numpy as np

from gvrp.formats.packing import packed, unpacked
from gvrp.formats.text import shortened
from gvrp.model.distances import Floats
from gvrp.model.errors import InputError
from gvrp.model.place import Kind, Place

T = TypeVar("T")
UNLIMITED = "unlimited"


def parse_json(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(
            f"The file is damaged or cut short: its JSON breaks at line {error.lineno}, "
            f"column {error.colno}."
        ) from None
    except (ValueError, RecursionError):
        raise InputError("The file is damaged: its JSON cannot be read.") from None


def to_record(value: Any) -> Any:
    """JSON has no infinity, so no limit is null. Places leave out their defaults."""
    if isinstance(value, np.ndarray):
        return packed(value)
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, tuple | list | frozenset):
        items = sorted(value) if isinstance(value, frozenset) else value
        return [item if type(item) is int else to_record(item) for item in items]
    if is_dataclass(value):
        return {
            each.name: _field_record(getattr(value, each.name), each.default)
            for each in fields(value)
            if not (isinstance(value, Place) and getattr(value, each.name) == each.default)
        }
    return value


def _field_record(value: Any, default: Any) -> Any:
    """Where null already means that the figure is not set, no limit is spelled out."""
    return (
        UNLIMITED
        if default is None and type(value) is float and value == math.inf
        else to_record(value)
    )


def from_record(kind: type[T], record: Any, where: str, **given: Any) -> T:
    """Keys that this version does not know are passed over."""
    if not isinstance(record, Mapping):
        raise InputError(f"“{where}” is missing or is not an object.")
    values = dict(given)
    for name, (hint, required) in _fields(kind).items():  # type: ignore[arg-type]
        if name in record and name not in given:
            values[name] = _value(hint, record[name], name)
        elif required and name not in given:
            raise InputError(f"“{where}” has no “{name}”.")
    return kind(**values)


@cache
def _fields(kind: Any) -> dict[str, tuple[Any, bool]]:
    hints = get_type_hints(kind)
    return {
        each.name: (hints[each.name], each.default is MISSING and each.default_factory is MISSING)
        for each in fields(kind)
    }


def _value(hint: Any, value: Any, where: str) -> Any:
    if hint is type(value) or (hint is Kind and isinstance(value, str)):
        return value
    if hint is float and value in (None, UNLIMITED):
        return math.inf
    if hint is float and type(value) is int and abs(value) < 1e300:
        return float(value)
    if get_origin(hint) in (Union, UnionType):
        return None if value is None else _value(get_args(hint)[0], value, where)
    if hint == Floats:
        if (matrix := unpacked(value)) is not None and matrix.ndim == 2:
            return matrix
    elif (container := get_origin(hint)) and isinstance(value, list):
        item = get_args(hint)[0]
        return container(
            each if type(each) is item else _value(item, each, where) for each in value
        )
    if isinstance(hint, type) and is_dataclass(hint):
        return from_record(hint, value, where)
    raise InputError(f"“{where}” cannot be {shortened(repr(value))}.")
