"""A visitor's drafts on disk, so that uploads and edits survive a restart of the server."""

import hashlib
import json
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from gvrp.dashboard.data.draft import Draft, Upload
from gvrp.formats.atomic import write_atomically
from gvrp.formats.records import from_record, to_record
from gvrp.formats.source import open_source
from gvrp.formats.tables.choices import Choices
from gvrp.formats.tables.entries import Entry
from gvrp.model.instance import Instance

MOST_KEPT = 5
_DAMAGE = (OSError, ValueError, TypeError, LookupError, AttributeError)


class DraftStore:
    """A file for each draft's name, and beside it the upload that it came from, and its legs."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.save_error = ""
        self._written: dict[str, Upload] = {}
        self._legs_written: dict[str, object] = {}

    def save(self, draft: Draft) -> None:
        path, upload = self._path(draft.name), draft.upload
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            if upload and self._written.get(path.stem) is not upload:
                write_atomically(path.with_suffix(".upload"), upload.data)
                self._written[path.stem] = upload
            self._save_travel(path, draft.travel)
            write_atomically(path, json.dumps(_record(draft)))
            for old in self._paths()[:-MOST_KEPT]:
                self._remove(old)
        except OSError as error:
            self.save_error = error.strerror or str(error)
        else:
            self.save_error = ""

    def _save_travel(self, path: Path, travel: Instance | None) -> None:
        legs = travel and (travel.places, travel.matrices)
        if travel is None:
            path.with_suffix(".travel").unlink(missing_ok=True)
        elif self._legs_written.get(path.stem) != legs:
            write_atomically(path.with_suffix(".travel"), json.dumps(to_record(travel)))
        self._legs_written[path.stem] = legs

    def forget(self, name: str) -> None:
        with suppress(OSError):
            self._remove(self._path(name))

    def load(self) -> list[tuple[Draft, float]]:
        """Each with the time when it was saved, oldest first. A damaged one is passed over."""
        drafts = []
        for path in self._paths():
            with suppress(*_DAMAGE):
                drafts.append((self._draft(path), path.stat().st_mtime))
        return drafts

    def _path(self, name: str) -> Path:
        digest = hashlib.sha256(name.encode(errors="replace")).hexdigest()
        return self.folder / f"{digest[:16]}.json"

    def _paths(self) -> list[Path]:
        with suppress(OSError):
            return sorted(self.folder.glob("*.json"), key=lambda path: path.stat().st_mtime_ns)
        return []

    def _remove(self, path: Path) -> None:
        self._written.pop(path.stem, None)
        self._legs_written.pop(path.stem, None)
        for each in (path, path.with_suffix(".upload"), path.with_suffix(".travel")):
            each.unlink(missing_ok=True)

    def _draft(self, path: Path) -> Draft:
        record = json.loads(path.read_bytes())
        headings = record["headings"]
        draft = Draft(
            record["name"],
            [Entry(where, cells, flaw, headings[at]) for where, cells, flaw, at in record["rows"]],
            record["figures"],
            tuple(record["notes"]),
            Choices(**record["choices"] | {"skip": tuple(record["choices"]["skip"])}),
            sheets=tuple(record["sheets"]),
            question=record["question"],
        )
        draft = _with_travel(draft, path.with_suffix(".travel"))
        if record["file"] is None:
            return draft
        # Without its upload a draft keeps its rows, and only its columns cannot be chosen anew.
        draft = replace(draft, upload=Upload(record["file"], b""))
        with suppress(*_DAMAGE):
            upload = Upload(record["file"], path.with_suffix(".upload").read_bytes())
            if isinstance(source := open_source(upload.data), list):
                pairs = zip(source, record["columns"], strict=True)
                tables = [table.choose(choices) for table, choices in pairs]
                draft = replace(draft, upload=upload, tables=tables)
                self._written[path.stem] = upload
        return draft


def _with_travel(draft: Draft, path: Path) -> Draft:
    if not path.exists():
        return draft
    with suppress(*_DAMAGE):
        return replace(draft, travel=from_record(Instance, json.loads(path.read_bytes()), "travel"))
    note = "The saved roads or matrices were damaged. Choose them again under Roads."
    return replace(draft, notes=(*draft.notes, note))


def _record(draft: Draft) -> dict[str, Any]:
    headings = {id(entry.headings): dict(entry.headings) for entry in draft.entries}
    positions = {key: at for at, key in enumerate(headings)}
    return {
        "name": draft.name,
        "file": draft.upload and draft.upload.name,
        "figures": dict(draft.figures),
        "notes": draft.notes,
        "choices": asdict(draft.choices),
        "sheets": draft.sheets,
        "columns": [dict(table.choices) for table in draft.tables],
        "question": draft.question,
        "headings": list(headings.values()),
        "rows": [(e.where, e.cells, e.flaw, positions[id(e.headings)]) for e in draft.entries],
    }
