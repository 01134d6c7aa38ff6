"""Turn a map extract into the files that OSRM routes on, once."""

import re
import tempfile
import threading
from collections import defaultdict
from pathlib import Path

from gvrp.cache import DAY_SECONDS, cache_folder, remove_older
from gvrp.model.errors import InputError
from gvrp.roads.backdrop import save_road_lines
from gvrp.roads.process import running
from gvrp.roads.programs import VERSION, osrm_folder
from gvrp.roads.progress import report

NETWORK, LINES = "roads.osrm", "lines.npz"
_PROFILE = Path(__file__).with_name("profile.lua")
_FRAGMENT_SIZES = (1000, 200)
"""OSRM moves a place off a fragment of fewer road segments than this, onto the network proper.
The first is its default; the second is for an extract so small that all of it is a fragment."""
_locks: dict[str, threading.Lock] = defaultdict(threading.Lock)


def prepared(extract: Path, key: str) -> Path:
    """The folder that holds NETWORK and LINES. It appears whole or not at all."""
    osrm_folder()
    folder = cache_folder("extracts") / f"{key}-{VERSION}"
    with _locks[key]:
        if folder.is_dir():
            return folder
        try:
            folder.parent.mkdir(parents=True, exist_ok=True)
            remove_older(folder.parent, "unfinished-*", DAY_SECONDS)
            with tempfile.TemporaryDirectory(prefix="unfinished-", dir=folder.parent) as scratch:
                draft = Path(scratch, "draft")
                draft.mkdir()
                _prepare(extract, draft)
                if not folder.is_dir():  # Another gvrp may have been quicker.
                    draft.rename(folder)
        except OSError as error:
            raise InputError(
                f"The prepared roads cannot be kept in {folder.parent}: {error.strerror}. "
                "GVRP_CACHE_DIR names another folder."
            ) from None
    return folder


def _prepare(extract: Path, folder: Path) -> None:
    network = folder / NETWORK
    for size in _FRAGMENT_SIZES:
        options = (f"--profile={_PROFILE}", f"--small-component-size={size}", "--output", network)
        if "(0 large" not in _step(extract, "osrm-extract", (*options, extract), 0.0, 0.35):
            break
    # Contraction takes longer than the multi-level method, and answers a table ten times sooner.
    _step(extract, "osrm-contract", (network,), 0.35, 0.9)
    report(0.9, f"preparing {extract.name}, drawing its roads")
    save_road_lines(extract, folder / LINES)


def _step(
    extract: Path, name: str, arguments: tuple[str | Path, ...], start: float, end: float
) -> str:
    """Run a program to its end, and return what it printed."""
    doing = "reading its roads" if name == "osrm-extract" else "finding the quick ways"
    text, done, printed = f"preparing {extract.name}, {doing}", start, []
    report(done, text)
    with running(name, *arguments) as program:
        for line in program.lines():
            printed.append(line)
            # The first program counts to 100% many times, so its lines are the better measure.
            if name == "osrm-extract":
                done += (end - done) / 80
            elif percent := re.fullmatch(r"(\d+)%", line):
                done = max(done, start + (end - start) * int(percent[1]) / 100)
            report(done, text)
        failure = program.failure()
    if failure and "no edges" in failure:
        raise InputError(f"{extract.name} holds no roads that a car may use.")
    if failure and re.search("PBF|XML|bzip|zlib|compress|protozero|end of buffer", failure):
        raise InputError(
            f"{extract.name} is damaged or cut short, or is no map extract ({failure}). "
            "Download it again."
        )
    if failure:
        raise InputError(f"OSRM could not prepare {extract.name}: {failure}.")
    return "\n".join(printed)
