"""What people type, made fit to compare or to quote in a message."""

import re
import unicodedata
from collections.abc import Sequence

_FALSE_UNITS = re.compile(r"(?i)(?<=\w)['’]s\b|\bw/(?=[ o])|^std(?=\.?[ _][^\W\d])")
_PLURAL_IN_BRACKETS = re.compile(r"(?i)(minute|min|hour|hr)\(s\)")


def folded(text: str) -> str:
    """Lower-case words without accents or punctuation, for comparing what people type."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)
    letters = unicodedata.normalize("NFKD", spaced.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", bare))


def without_false_units(heading: str) -> str:
    """Less what only looks like a unit: "driver's" and "minute(s)" are not in seconds, "power w/
    cable" is not in watts, and "std service" is not in German hours."""
    return _FALSE_UNITS.sub("", _PLURAL_IN_BRACKETS.sub(r"\1s", heading))


def shortened(text: str, most: int = 40) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def quoted(text: str, most: int = 40) -> str:
    return f"“{shortened(' '.join(text.split()), most)}”"


def in_a_row(words: Sequence[str], joint: str) -> str:
    """Such as "a, b or c"."""
    return f" {joint} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
