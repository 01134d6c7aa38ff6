"""Prices and costs as people write them: `0.39`, `€0,39/kWh`, `39 ct`, `USD 25 per hour`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from gvrp.formats.amounts import parse_amount, unambiguous_number
from gvrp.formats.problems import CURRENCY, some
from gvrp.formats.tables.vocabulary import heading_words, meaning
from gvrp.formats.text import quoted
from gvrp.model.errors import InputError

SEVERAL_CURRENCIES = "The prices are in several currencies: "
_SIGNS = "$€£¥₹₩₪₺₽฿₫₱₦₴¢"
_CURRENCY = rf"[^\W\d_]{{0,2}}[{_SIGNS}]|[^\W\d_]{{1,8}}\.?"
_MONEY = re.compile(
    rf"(?:({_CURRENCY}) ?)?([-+]?[.,]?\d[\d.,'’ ]*?(?:e[-+]?\d+)?)(?:[.,]-)? ?({_CURRENCY})??"
    r"(?:(?: ?/ ?| (?:per|pro|por|par|an?|je) )([^\W\d_][\w³ ]*))?"
)
_SCALES = {"cents": 0.01, "MWh": 0.001}
_SHARED_NAMES = {
    "€ euro euros": "eur",
    "£ pounds": "gbp",
    "$ dollar dollars pesos": "usd aud cad nzd clp mxn cop ars brl",
    "¥ yen": "jpy cny",
    "₹ rs": "inr",
    "kr": "sek nok dkk",
    "fr": "chf",
    "zł": "pln",
    "kč": "czk",
    "ft": "huf",
    "lei": "ron",
}
_CODES = {name: codes.split() for names, codes in _SHARED_NAMES.items() for name in names.split()}
"""The currencies that a sign or a word may stand for."""


class Money(NamedTuple):
    amount: float
    """In whole units of the currency, also where cents were written."""
    currency: str
    per: str
    """One of the meanings under `cells.per` in the vocabulary. Empty if none was written."""


def parse_money(text: str, decimal_mark: str | None) -> Money:
    tidy = _tidy(text)
    if meaning("money", tidy) == "free":
        return Money(0.0, "", "")
    if not (match := _MONEY.fullmatch(tidy)) or not all(map(_is_currency, match.group(1, 3))):
        raise InputError(f"{quoted(text)} is not an amount of money, such as 0.39 or €0.39")
    before, figure, after, per = match.groups("")
    if per and not meaning("per", per):
        raise InputError(f"gvrp does not know the unit in {quoted(text)}")
    amount = parse_amount(figure, "", decimal_mark)
    if in_cents := any(map(_is_cents, (before, after))):
        amount = _scaled(amount, "cents")
    return Money(amount, "cents" if in_cents else before or after, meaning("per", per) or "")


def parse_price(text: str, decimal_mark: str | None, heading: str = "") -> float:
    """For a unit of fuel. A heading such as "Price (ct/kWh)" says what a bare number leaves out."""
    # Pumps show three decimals, so 1,759 is not taken for thousands unasked.
    mark = decimal_mark if decimal_mark and decimal_mark in text else None
    amount, currency, per = parse_money(text, mark)
    if per not in ("", "fuel", "MWh"):
        raise InputError(f"{quoted(text)} is not a price for a unit of fuel, such as a kWh")
    words = [*heading_words(heading), *re.findall("¢", heading)]
    if not currency and any(map(_is_cents, words)):
        amount = _scaled(amount, "cents")
    return _scaled(amount, "MWh") if per == "MWh" or (not per and "mwh" in words) else amount


def plain_price(text: str, decimal_mark: str | None, heading: str) -> str:
    """The cell with what its heading said of it, so that it can leave its table."""
    try:
        meant = parse_price(text, decimal_mark, heading)
        if meant == parse_price(text, decimal_mark):
            return text
    except InputError:
        return text
    return unambiguous_number(meant)


def currency_notes(texts: Iterable[str]) -> list[str]:
    """A note for each currency in these prices, tariffs and headings.

    An instance keeps bare numbers, so only its notes can bring several files' currencies together.
    """
    names = {name for text in set(texts) for name in _currencies_in(text)}
    return [f"{CURRENCY}{name.upper()}." for name in sorted(names)]


def currency_doubts(notes: Iterable[str]) -> list[str]:
    """A warning if the currencies in these notes cannot all be the same one."""
    named = (note.removeprefix(CURRENCY)[:-1] for note in notes if note.startswith(CURRENCY))
    names = sorted({name.lower() for name in named})
    if not names or set.intersection(*(set(_CODES.get(name, [name])) for name in names)):
        return []
    return [
        f"{SEVERAL_CURRENCIES}{some([name.upper() for name in names])}. "
        "They are added up as they stand, so convert them to one."
    ]


def _currencies_in(text: str) -> list[str]:
    """In running text only signs count: the "Fr" of "Mo-Fr" is no franc."""
    match = _MONEY.fullmatch(_tidy(text))
    words = [word.rstrip(".") for word in match.group(1, 3) if word] if match else []
    signs = [sign for sign in _SIGNS if sign in text and not _is_cents(sign)]
    return signs + [
        word for word in words if word.isalpha() and meaning("money", word) == "currency"
    ]


def _tidy(text: str) -> str:
    return " ".join(text[:60].lower().split())


def _is_cents(word: str) -> bool:
    return word == "¢" or meaning("money", word) == "cents"


def _is_currency(word: str | None) -> bool:
    return not word or word[-1] in _SIGNS or meaning("money", word) in ("currency", "cents")


def _scaled(amount: float, unit: str) -> float:
    return round(amount * _SCALES[unit], 12)
