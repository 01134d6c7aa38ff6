"""Find a sheet's header, or do without one, and so make a table of it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, zip_longest

from gvrp.formats.tables import content
from gvrp.formats.tables.charger_columns import judge_price
from gvrp.formats.tables.columns import (
    HEADER_DEPTH,
    MOST_COLUMNS,
    header_score,
    kind_in_title,
    known_roles,
)
from gvrp.formats.tables.content import Values, column_values
from gvrp.formats.tables.preamble import read_preamble
from gvrp.formats.tables.recognition import recognise
from gvrp.formats.tables.sheet import Row, Sheet
from gvrp.formats.tables.table import Table

_CELLS_SAMPLED = 150_000


def find_table(sheet: Sheet) -> Table | None:
    """None for an empty sheet."""
    top = [(n, [c.strip() for c in cells]) for n, cells in islice(sheet.rows(), HEADER_DEPTH)]
    if not top:
        return None
    at = _header_position([cells for _, cells in top])
    number, headings = top[at]
    alone = {column: [cell] for column, cell in enumerate(headings[:MOST_COLUMNS]) if cell}
    if not header_score(headings) and content.coordinate_columns(alone, sure=True):
        table = _headless(sheet, top[at:])
    else:
        if at + 1 < len(top) and (joined := _two_tier_header(headings, top[at + 1][1])):
            number, headings = top[at + 1][0], joined
        elif at and (joined := _two_tier_header(top[at - 1][1], headings)):
            at, headings = at - 1, joined
        values = _sample(sheet, number, headings)
        columns, doubts = recognise(headings[:MOST_COLUMNS], values)
        rows = _below(sheet, number, headings)
        orders = judge_price(rows, headings, columns, doubts, kind_in_title(sheet.name))
        table = Table(sheet, tuple(headings), number, columns, values, doubts, prices_orders=orders)
    preamble = read_preamble(top[:at])
    return replace(table, preamble=preamble).choose(preamble.columns)


def _header_position(rows: Sequence[list[str]]) -> int:
    scores = [header_score(cells) for cells in rows]
    if any(scores):
        return scores.index(max(scores))
    known = [len(known_roles(cells)) for cells in rows]
    if max(known) > 2:
        return known.index(max(known))
    widths = [0 if cells[0].startswith("# ") else sum(map(bool, cells)) for cells in rows]
    return next((at for at, width in enumerate(widths) if 2 * width > max(widths)), 0)


def _two_tier_header(upper: list[str], lower: list[str]) -> list[str] | None:
    """ "Time window" over "from" and "to", with the other headings merged down or left empty."""
    tiers = list(zip_longest(upper, lower, fillvalue=""))
    split = [at for at, (above, below) in enumerate(tiers) if below and below != above]
    if any(re.search(r"\d", cell) for cell in lower) or all(tiers[at][0] for at in split):
        return None
    if not any(above and below in ("", above) for above, below in tiers[1:]):
        return None
    headings, group = [], ""
    for above, below in tiers:
        group = above or (group if below else "")
        headings.append(above if below in ("", above) else f"{group} {below}".strip())
    return headings


def _below(sheet: Sheet, header_row: int, headings: Sequence[str]) -> Iterator[list[str]]:
    yield from (
        cells for number, cells in sheet.rows() if number > header_row and cells != headings
    )


def _sample(sheet: Sheet, header_row: int, headings: Sequence[str]) -> tuple[Values, ...]:
    width = min(len(headings), MOST_COLUMNS)
    rows = list(islice(_below(sheet, header_row, headings), _CELLS_SAMPLED // width))
    return tuple(column_values(rows, column) for column in range(width))


def _headless(sheet: Sheet, top: list[Row]) -> Table:
    rows = [cells for _, cells in top]
    header = tuple(f"column {at + 1}" for at in range(max(map(len, rows))))
    values = _sample(sheet, top[0][0] - 1, header)
    # The benchmark files' letters for types come with their order: longitude first.
    lettered = any(cell in ("d", "f") for cells in rows for cell in cells)
    columns: dict[str, int] = {}
    for cells in (values, [[cell] if cell else [] for cell in rows[0][:MOST_COLUMNS]]):
        columns = columns or content.coordinate_columns(
            dict(enumerate(cells)), sure=True, longitude_first=lettered
        )
    for role, test in (("type", content.holds_kinds), ("name", bool)):
        free = (at for at, cells in enumerate(values) if at not in columns.values() and test(cells))
        columns |= zip([role], free, strict=False)
    said = ", ".join(f"{role} in column {at + 1}" for role, at in columns.items())
    doubts = {next(iter(columns)): f"The table has no header. It was read with {said}."}
    return Table(sheet, header, top[0][0] - 1, columns, values, doubts)
