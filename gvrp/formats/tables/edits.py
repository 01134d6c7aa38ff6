"""Keep a user's edits when their file is read again with other choices."""

from collections.abc import Sequence

from gvrp.formats.tables.entries import Entry


def carry_over(old: Sequence[Entry], edited: Sequence[Entry], new: Sequence[Entry]) -> list[Entry]:
    """`new`, with the changes that made `edited` of `old`. Rows are known by where they stand."""
    before = {entry.where: entry for entry in old}
    after = {entry.where: entry for entry in edited}
    entries = []
    for entry in new:
        was, now = before.get(entry.where), after.get(entry.where)
        if was is None or was == now:
            entries.append(entry)
        elif now is not None:
            roles = was.cells.keys() | now.cells.keys()
            changed = [role for role in roles if was.cells.get(role) != now.cells.get(role)]
            entries.append(entry.edited(**{role: now.cells.get(role, "") for role in changed}))
    return entries + [entry for entry in edited if entry.where not in before]
