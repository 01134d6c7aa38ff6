"""What a heading or a cell means, by the words in vocabulary.toml."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from gvrp.formats.text import folded, without_false_units

_DATA = tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text(encoding="utf-8"))
_LONGEST = 80


class Closeness(IntEnum):
    EXACT = 0
    """A role's phrase, with at most a unit: "Weight (kg)"."""
    NEAR = 1
    """With words that change nothing: "Total order weight"."""
    LOOSE = 2
    """With unknown words, so only the cells can confirm it: "Billed weight"."""


class Fit(NamedTuple):
    """The lower, the better."""

    closeness: Closeness
    rank: int
    """The phrase's position in its list."""
    weak: bool = False
    """The phrase has other meanings too, as "end" has."""


def listed(entry: str | Mapping[str, Any]) -> list[str]:
    """The phrases of a line, or of all the lines of a section."""
    if isinstance(entry, str):
        return [phrase.strip() for phrase in entry.split(",") if phrase.strip()]
    return [phrase for line in entry.values() for phrase in listed(line)]


def _word_set(entry: str | Mapping[str, Any]) -> frozenset[str]:
    return frozenset(word for phrase in listed(entry) for word in folded(phrase).split())


_FILLERS = _word_set(_DATA["words"]["fillers"])
_IDLE = _FILLERS | _word_set(_DATA["words"]["units"])
_QUALIFIERS = _word_set(_DATA["words"]["qualifiers"])
_KNOWN = _IDLE | _QUALIFIERS | _word_set(_DATA["headings"])


@dataclass(frozen=True)
class _Phrase:
    role: str
    words: frozenset[str]
    rank: int
    weak: bool
    harmless: frozenset[str]
    never: frozenset[str]

    def closeness(self, words: tuple[str, ...]) -> Closeness | None:
        rest = set(words) - self.words
        if not self.words <= set(words) or rest & self.never:
            return None
        # "de" is the opening time in "Livraison de", but not in "Heure de livraison".
        last = next((word for word in reversed(words) if not word.isdigit()), "")
        if self.words <= _FILLERS and last not in self.words:
            return None
        if words[-1] in rest & _FILLERS and len(words[-1]) > 1:
            return None if self.weak else Closeness.LOOSE
        if rest <= _IDLE:
            return Closeness.EXACT
        if all(word.isdigit() for word in rest - self.harmless):
            return Closeness.NEAR
        return None if self.weak else Closeness.LOOSE


def _phrases() -> Iterator[_Phrase]:
    for role, section in _DATA["headings"].items():
        harmless = _IDLE | _QUALIFIERS | _word_set(section.get("with", ""))
        never = _word_set(section.get("never", ""))
        for language in section.keys() - {"with", "never"}:
            for rank, phrase in enumerate(listed(section[language])):
                words = _word_set(phrase)
                yield _Phrase(role, words - _FILLERS or words, rank, "(" in phrase, harmless, never)


_PHRASES: dict[str, list[_Phrase]] = {}
"""Each under one of its words."""
for _phrase in _phrases():
    _PHRASES.setdefault(min(_phrase.words), []).append(_phrase)


def _known_form(word: str) -> str | None:
    """Without a plural's or a compound's ending, and with "ae" for "ä"."""
    for spelling in (word, re.sub(r"(?<=[aou])e", "", word)) if len(word) > 4 else (word,):
        for ending in ("", "s", "n", "en"):
            stem = spelling.removesuffix(ending)
            if stem in _KNOWN and (stem == word or len(stem) > 3):
                return stem
    return None


@lru_cache(maxsize=4096)
def _compound(word: str) -> tuple[str, ...] | None:
    """The fewest known words that spell this one: "lieferzeitfenster", "weightkg", "xcoord"."""
    if known := _known_form(word):
        return (known,)
    splits = [
        (head, *tail)
        for cut in range(1, len(word))
        if (head := _known_form(word[:cut])) and (tail := _compound(word[cut:]))
    ]
    short = {"x", "y", "xy", "id", "nr", "kg", "kw", "tw", "is"}
    sound = [parts for parts in splits if all(len(part) > 2 or part in short for part in parts)]
    return min(sound, key=len, default=None)


def heading_words(heading: str) -> tuple[str, ...]:
    """`connector1RatedOutputKW` is connector, 1, rated, output, kw."""
    plain = without_false_units(heading[:_LONGEST])
    spaced = re.sub(r"(?<=\d)(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", plain)
    words: list[str] = []
    for token in folded(spaced).split():
        for word in [token] if token in _KNOWN else re.findall(r"\d+|\D+", token):
            endings = ((word[:cut], word[cut:]) for cut in range(3, len(word) - 5))
            words += _compound(word) or next((e for e in endings if e[1] in _KNOWN), (word,))
    return tuple(words)


@lru_cache(maxsize=4096)
def fits(heading: str) -> dict[str, Fit]:
    """The roles that a heading could name, the likeliest first. A remark in brackets may go."""
    whole = _fits(heading_words(re.sub(r"(?i)wgs[ _]?84", "", heading)))
    if any(fit.closeness < Closeness.LOOSE for fit in whole.values()):
        return whole
    return _fits(heading_words(re.sub(r"[(\[].*", "", heading))) or whole


def _fits(words: tuple[str, ...]) -> dict[str, Fit]:
    found = [
        (Fit(closeness, phrase.rank, phrase.weak), phrase)
        for word in dict.fromkeys(words)
        for phrase in _PHRASES.get(word, ())
        if (closeness := phrase.closeness(words)) is not None
    ]

    def demerit(match: tuple[Fit, _Phrase]) -> tuple[object, ...]:
        fit, phrase = match
        return fit.closeness, -len(phrase.words), phrase.words <= _QUALIFIERS, fit, phrase.role

    best: dict[str, Fit] = {}
    for fit, phrase in sorted(found, key=demerit):
        best.setdefault(phrase.role, fit)
    return best


def rules_out(heading: str, role: str) -> bool:
    return not _word_set(_DATA["headings"][role].get("never", "")).isdisjoint(
        heading_words(heading)
    )


_MEANINGS = {
    group: {folded(text): name for name, entry in meanings.items() for text in listed(entry)}
    for group, meanings in _DATA["cells"].items()
}


@lru_cache(maxsize=4096)
def meaning(group: str, cell: str) -> str | None:
    """What a whole cell says, among a group's meanings: `meaning("answer", "Sí")` is "yes"."""
    return _MEANINGS[group].get(folded(cell[:_LONGEST]))
