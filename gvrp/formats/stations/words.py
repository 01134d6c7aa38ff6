"""What a station list's headings and cells say, by the phrases in vocabulary.toml."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from gvrp.formats.tables.vocabulary import listed
from gvrp.formats.text import folded

_DATA = tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text(encoding="utf-8"))
_MOST_WORDS = 8
_OPPOSITES = {"open": "closed", "closed": "open", "public": "private", "private": "public"}


def words_of(text: str) -> list[str]:
    """`socket:type2_combo` is socket, type, 2, combo."""
    spaced = re.sub(r"(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", text[:300])
    return re.findall(r"\d+|[^\d ]+", folded(spaced))


# Spaces are dropped, so that "Out of order", "OutOfOrder" and "OUTOFORDER" are one phrase.
_PHRASES = {
    group: {
        "".join(words_of(phrase)): (name, phrase.startswith("("))
        for name, entry in meanings.items()
        for phrase in listed(entry)
    }
    for group, meanings in _DATA.items()
}


def meanings(group: str) -> list[str]:
    return list(_DATA[group])


def opposite(name: str) -> str:
    return _OPPOSITES.get(name, name)


def phrases_in(group: str, words: Sequence[str]) -> Iterator[tuple[int, str | None]]:
    """Where each phrase starts and what it means, left to right; None for any other word."""
    known, start = _PHRASES[group], 0
    while start < len(words):
        for end in range(min(len(words), start + _MOST_WORDS), start, -1):
            name, whole = known.get("".join(words[start:end]), (None, False))
            if name and (not whole or end - start == len(words)):
                break
        else:
            name, end = None, start + 1
        yield start, name
        start = end


@lru_cache(maxsize=8192)
def mentioned(group: str, text: str) -> tuple[str, ...]:
    """The group's meanings that the text mentions. "Not public" mentions `private`."""
    found = []
    for part in re.split(r"[,;|]", text[:1000]):
        words = words_of(part)
        for start, name in phrases_in(group, words):
            before = ("".join(words[max(0, start - count) : start]) for count in (1, 2))
            if name in _OPPOSITES and any(each in _PHRASES["negation"] for each in before):
                name = _OPPOSITES[name]
            found += [name] if name else []
    return tuple(dict.fromkeys(found))


def is_only(group: str, text: str) -> bool:
    """Whether the text is one of the group's phrases, perhaps negated, and nothing more."""
    words = words_of(text)
    return any(
        "".join(words[start:]) in _PHRASES[group]
        for start in range(3)
        if not start or "".join(words[:start]) in _PHRASES["negation"]
    )
