"""Which rows are planned, and as what: the depot, the table's own types, rows marked to skip."""

import shlex
from collections import Counter
from collections.abc import Mapping, Sequence

from gvrp.formats.coordinates import pair_or_none
from gvrp.formats.problems import UNUSED, Question, refuse, some
from gvrp.formats.tables.choices import Choices
from gvrp.formats.tables.columns import STATUS_ROLES, kind_of
from gvrp.formats.tables.content import NOTHING, answer_in, is_error, says_skip
from gvrp.formats.tables.entries import Entry
from gvrp.formats.tables.vocabulary import meaning
from gvrp.formats.text import folded, quoted
from gvrp.model.errors import InputError
from gvrp.model.place import Kind
from gvrp.model.wording import counted

_MOST_TYPES = 12


def with_depot(entries: Sequence[Entry], depot: str) -> list[Entry]:
    """`depot` is a row's name or "latitude, longitude". Any other depot becomes a station."""
    names = [entry.cells.get("name", "") for entry in entries]
    found = [at for at, name in enumerate(names) if name == depot] or [
        at for at, name in enumerate(names) if name and folded(name) == folded(depot)
    ]
    if len(found) > 1:
        rows = some([entries[at].where for at in found])
        raise InputError(f"The depot “{depot}” could be any of: {rows}. Give its coordinates.")
    if found:
        return depot_at(entries, found[0])
    if pair_or_none(depot) is None:
        raise InputError(f"The depot “{depot}” is neither a row's name nor a latitude, longitude.")
    return depot_at([Entry("The depot", {"name": "Depot", "coordinates": depot}), *entries], 0)


def depot_at(entries: Sequence[Entry], position: int) -> list[Entry]:
    def typed(at: int, entry: Entry) -> Entry:
        if at != position and not is_depot(entry):
            return entry
        return entry.with_cells(type=(Kind.DEPOT if at == position else Kind.STATION).value)

    return [typed(at, entry) for at, entry in enumerate(entries)]


def is_depot(entry: Entry) -> bool:
    return kind_of(entry.cells.get("type", "")) is Kind.DEPOT


def is_customer(entry: Entry) -> bool:
    return kind_of(entry.cells.get("type", "")) in (Kind.CUSTOMER, None)


def with_types(entries: Sequence[Entry], types: Mapping[str, str], notes: list[str]) -> list[Entry]:
    kinds = {_key(word): kind_of(kind) for word, kind in types.items()}
    if wrong := [kind for kind in types.values() if not kind_of(kind)]:
        raise InputError(f"A type must be depot, customer or station, not {quoted(wrong[0])}.")
    held = {_key(word) for word in {entry.cells.get("type", "") for entry in entries}}
    if absent := [quoted(word) for word in types if _key(word) not in held]:
        notes.append(f"{UNUSED}the type {some(absent)}, which no row has.")
    return [
        entry.with_cells(type=kind.value)
        if kinds and (kind := kinds.get(_key(entry.cells.get("type", ""))))
        else entry
        for entry in entries
    ]


def _key(word: str) -> str:
    return folded(word) or word


def unknown_types(entries: Sequence[Entry]) -> Counter[str]:
    words = Counter(entry.cells["type"] for entry in entries if "type" in entry.cells)
    return Counter({word: count for word, count in words.items() if not kind_of(word)})


def typed_entries(entries: Sequence[Entry], choices: Choices, notes: list[str]) -> list[Entry]:
    """With the depot that the user chose. Types that are still unknown are a question,
    unless they look like mere classes of customer."""
    others = [entry for entry in entries if not is_depot(entry)]
    classes = not any(kind_of(entry.cells.get("type", "")) for entry in others)
    before = unknown_types(entries)
    typed = with_depot(entries, choices.depot) if choices.depot else list(entries)
    if not (words := unknown_types(typed)):
        return typed
    column = next(entry.heading("type") for entry in typed if entry.cells.get("type") in words)
    listed = some([f"{quoted(word)} ({counted(n, 'row')})" for word, n in words.items()], 8)
    flags = " ".join(
        f"--type {shlex.quote(f'{word}={kind}')}"
        for word, kind in zip(dict(words.most_common()), ("customer", "station"), strict=False)
    )
    codes = all(len(word) <= 3 or word.isdecimal() for word in words)
    # A word for the depot alone shows that the column tells the kinds of place apart.
    depot_has_its_own = len(others) < len(entries) or bool(before.keys() - words.keys())
    depot_has_its_own |= not choices.depot and 1 in words.values()
    if not classes and words.total() == 1:
        return typed  # One slip, which is reported with the other bad rows.
    if not classes or (1 < len(words) <= _MOST_TYPES and (depot_has_its_own or codes)):
        raise Question(
            f"The column {column} has types that gvrp does not know: {listed}. "
            f"Say which is a depot, a customer or a station ({flags}; --column type= drops it)."
        )
    notes.append(
        f"The column {column} names no depot, customer or station, so its rows are customers: "
        f"{listed}. If some are not, say what each type is ({flags})."
    )
    return [entry.with_cells(type="") if is_customer(entry) else entry for entry in typed]


def planned_entries(entries: Sequence[Entry], skip: Sequence[str], notes: list[str]) -> list[Entry]:
    """Without the rows that are cancelled, inactive or have one of the words in `skip`."""
    words = set(map(_key, skip))
    marks = [(e, role, e.cells[role]) for e in entries for role in STATUS_ROLES if role in e.cells]
    refuse([f"{e.label}: {e.heading(r)} holds the error {c}." for e, r, c in marks if is_error(c)])
    left_out: dict[str, list[str]] = {}
    unclear: dict[str, Counter[str]] = {}
    kept = []
    for entry in entries:
        roles = [role for role in (*STATUS_ROLES, "type") if role in entry.cells]
        verdicts = {role: _is_planned(role, entry.cells[role], words) for role in roles}
        if (against := [role for role in roles if verdicts[role] is False]) and (
            not is_depot(entry) or sum(map(is_depot, entries)) > 1
        ):
            left_out.setdefault(entry.heading(against[0]), []).append(entry.label)
            continue
        kept.append(entry)
        for role in (role for role in roles if verdicts[role] is None and not is_depot(entry)):
            unclear.setdefault(entry.heading(role), Counter())[entry.cells[role]] += 1
    for column, rows in left_out.items():
        notes.append(f"Left out, as the column {column} says: {some(rows)}.")
    for column, said in unclear.items():
        listed = some([f"{quoted(word)} ({counted(n, 'row')})" for word, n in said.items()])
        notes.append(
            f"Planned, although gvrp does not know what the column {column} means by {listed}. "
            f"If such rows need no visit, leave them out (--skip {shlex.quote(next(iter(said)))})."
        )
    notes += _unmarked(kept)
    if left_out and not any(map(is_customer, kept)):
        raise InputError(f"Every customer is left out by the column {some(list(left_out))}.")
    return kept


def _is_planned(role: str, cell: str, skipped_words: set[str]) -> bool | None:
    """None where the cell does not say."""
    if skipped_words and _key(cell) in skipped_words:
        return False
    if role == "type" or cell.lower() in NOTHING or meaning("visit", cell) == "planned":
        return True
    if says_skip(cell):
        return False
    answer = None if role == "status" else answer_in(cell)
    return answer if answer is None else answer == (role == "active")


def _unmarked(entries: Sequence[Entry]) -> list[str]:
    """Where some customers are ticked as active, an empty cell may well mean no."""
    customers = list(filter(is_customer, entries))
    ticked = [entry for entry in customers if "active" in entry.cells]
    empty = [entry.label for entry in customers if "active" not in entry.cells]
    if not (ticked and empty):
        return []
    column = ticked[0].heading("active")
    return [f"Planned, although the column {column} is empty: {some(empty)}. Write “no” to skip."]
