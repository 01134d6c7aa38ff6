"""Match the names in a matrix to an instance's places."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from difflib import get_close_matches

from gvrp.formats.problems import some
from gvrp.formats.sheets import unguarded
from gvrp.formats.text import folded, quoted
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance

_SPELLINGS: tuple[Callable[[str], str], ...] = (
    str.strip,
    lambda name: unguarded(name.strip()),
    lambda name: folded(name.lower().removesuffix(".0")).lstrip("0") or name,
)


def count_known(instance: Instance, labels: Sequence[str]) -> int:
    loosely = _SPELLINGS[-1]
    return len({loosely(place.id) for place in instance.places} & set(map(loosely, labels)))


def positions(instance: Instance, labels: Sequence[str], side: str) -> list[int]:
    """Where each place stands among the labels. Namesakes must come in the instance's order."""
    ids, found = [place.id for place in instance.places], dict[int, int]()
    for spelled in _SPELLINGS:
        free, taken = defaultdict(list), set(found.values())
        for at, label in enumerate(labels):
            if at not in taken:
                free[spelled(label)].append(at)
        wanted = {place: spelled(name) for place, name in enumerate(ids) if place not in found}
        counts = Counter(wanted.values())
        for place, name in wanted.items():
            if len(free[name]) == counts[name]:
                found[place], counts[name] = free[name].pop(0), counts[name] - 1
    if missing := [name for place, name in enumerate(ids) if place not in found]:
        if _numbers_them(labels, len(ids)) and not any(map(str.isdecimal, ids)):
            return list(range(len(ids)))
        raise InputError(_mismatch(ids, missing, spare(labels, list(found.values())), side))
    return [found[place] for place in range(len(ids))]


def spare(labels: Sequence[str], used: Sequence[int]) -> list[str]:
    taken = set(used)
    return [label.strip() for at, label in enumerate(labels) if at not in taken and label.strip()]


def _numbers_them(labels: Sequence[str], size: int) -> bool:
    """As a data frame without names does."""
    bare = [label.strip() for label in labels]
    return any(bare == [str(first + at) for at in range(size)] for first in (0, 1))


def _mismatch(ids: list[str], missing: list[str], unused: list[str], side: str) -> str:
    if (first := missing[0].strip()) in unused:
        return (
            f"{quoted(first)} names {unused.count(first)} of its {side}s, but "
            f"{ids.count(missing[0])} of the places. Give each place one, and a name of its own."
        )
    text = f"It has no {side} for {some([quoted(name) for name in missing])}."
    if close := get_close_matches(first, unused[:5000], 1, 0.75):
        return f"{text} It does have {quoted(close[0])}, which no place is called."
    if unused:
        return f"{text} Its {side}s {some([quoted(name) for name in unused])} name no place."
    return text
