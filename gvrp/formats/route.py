"""A plan as typed text: D-C1-BD12-C2-D-C3-D.

Where an id names several places, `customer:7` or `station:7` picks the type, and `#2` the second
of that type. `refuel:D` is a refuelling stop at the depot. Quotes keep an id in one piece.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from contextlib import suppress
from itertools import takewhile

from gvrp.formats.text import shortened
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance
from gvrp.model.plan import Plan

_SEPARATOR = re.compile(r"[-–—→>,;\s]+")
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"')
_DEPOT_AS_STATION = -1


def place_labels(instance: Instance) -> list[str]:
    """A text for each place that names no other: its id wherever that is enough."""
    ids = Counter(place.id for place in instance.places)
    typed = Counter((place.kind, place.id) for place in instance.places)
    seen: Counter[str] = Counter()
    labels = []
    for position, place in enumerate(instance.places):
        label = place.id
        if ids[label] > 1 and position != instance.depot:
            label = f"{place.kind}:{place.id}"
            seen[label] += 1
            if typed[place.kind, place.id] > 1:
                label += f"#{seen[label]}"
        labels.append(label)
    return labels


def route_text(instance: Instance, plan: Plan) -> str:
    """The route that `parse_route` reads back as this plan."""
    return route_texts(instance, [plan])[0]


def route_texts(instance: Instance, plans: Iterable[Plan]) -> list[str]:
    """For many plans at once, since naming the places takes longer than writing a tour."""
    labels, names = place_labels(instance), _names(instance)
    longest = max(map(len, names))

    def text(words: list[str]) -> str:
        plain = "-".join(words)
        with suppress(InputError):
            if not words or _split(plain.strip(), names, longest) == words:
                return plain
        return "-".join(json.dumps(word, ensure_ascii=False) for word in words)

    return [text(_words(plan, labels, instance.depot)) for plan in plans]


def _words(plan: Plan, labels: list[str], depot: int) -> list[str]:
    words: list[str] = []
    for tour in plan.tours:
        for at, stop in enumerate(tour):
            if stop == depot and 0 < at < len(tour) - 1:
                words.append(f"refuel:{labels[depot]}")
            elif not (stop == depot and words[-1:] == [labels[depot]]):
                words.append(labels[stop])
    return words


def parse_route(instance: Instance, text: str) -> Plan:
    names = _names(instance)
    tours: list[list[int]] = [[]]
    for word in _split(text.strip(), names, max(map(len, names))):
        if len(names[word]) > 1:
            labels = place_labels(instance)
            options = " or ".join(labels[at] for at in names[word][:4])
            raise InputError(f"“{word}” names {len(names[word])} places. Write {options}.")
        (stop,) = names[word]
        tours[-1].append(instance.depot if stop == _DEPOT_AS_STATION else stop)
        if stop == instance.depot:
            tours.append([stop])
    return Plan(tour for tour in tours if any(stop != instance.depot for stop in tour))


def _names(instance: Instance) -> dict[str, list[int]]:
    names: dict[str, list[int]] = defaultdict(list)
    for position, place in enumerate(instance.places):
        names[place.id].append(position)
        names[f"{place.kind}:{place.id}"].append(position)
    names[f"refuel:{instance.places[instance.depot].id}"] = [_DEPOT_AS_STATION]
    return names | {label: [at] for at, label in enumerate(place_labels(instance))}


def _split(text: str, names: dict[str, list[int]], longest: int) -> list[str]:
    """The one way to cut the text into names, which may hold separators themselves."""
    gaps = [gap.span() for gap in _SEPARATOR.finditer(text)] + [(len(text), len(text))]
    after = dict(gaps)
    if after.get(0) == len(text):
        raise InputError("The route is empty.")
    # For each place in the text that names lead up to: where the last name started, and the name.
    ways: dict[int, list[tuple[int, str]]] = {0: [], after.get(0, 0): []}
    for number, start in enumerate([0, *(end for _, end in gaps[:-1])]):
        if start not in ways:
            continue
        reach = start + longest
        near = takewhile(reach.__ge__, (gaps[at][0] for at in range(number, len(gaps))))
        options = [(text[start:end], end) for end in near]
        if (quoted := _QUOTED.match(text, start)) and quoted.end() in after:
            with suppress(ValueError):
                options = [(json.loads(quoted[0]), quoted.end())]
        for word, end in options:
            if word in names:
                ways.setdefault(after[end], []).append((start, word))
    if len(text) not in ways:
        unknown = _SEPARATOR.split(text[max(ways) :], maxsplit=1)[0]
        raise InputError(f"The route names “{shortened(unknown)}”, which is not in the instance.")
    words, position = [], len(text)
    while ways[position]:
        if len(ways[position]) > 1:
            (_, whole), (_, part) = ways[position][:2]
            raise InputError(
                f"The route is ambiguous: “{whole}” is one place, and it also ends in the place "
                f'“{part}”. Put the ids in quotes, as in "{whole}".'
            )
        position, word = ways[position][0]
        words.append(word)
    return words[::-1]
