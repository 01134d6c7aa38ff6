"""Where roads come from: a map extract on disk, or an OSRM server."""

import hashlib
import os
import re
import shutil
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from urllib.parse import urlsplit
from zipfile import BadZipFile

from gvrp.cache import cache_folder
from gvrp.model.distances import Floats
from gvrp.model.errors import InputError
from gvrp.model.roads import Roads
from gvrp.roads.backdrop import backdrop
from gvrp.roads.connection import Connection
from gvrp.roads.osrm import Osrm
from gvrp.roads.preparation import LINES, NETWORK, prepared
from gvrp.roads.process import Program, running

EXTRACT_ENDINGS = (".pbf", ".osm", ".osm.bz2")
_OWN_BLOCK = 500
_KEY_LENGTH = 20


class RoadSource(ABC):
    name: str
    key: str

    @abstractmethod
    def connected(self) -> AbstractContextManager[Osrm]: ...

    def backdrop(self, spots: Floats) -> tuple[str, ...]:
        return ()


class Server(RoadSource):
    def __init__(self, address: str) -> None:
        try:
            parts = urlsplit(address)
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            usable = False
        if not usable:
            raise InputError("An OSRM server's address looks like http://localhost:5000.")
        self._address, self.name = address, parts.netloc.rpartition("@")[2]
        public = self.name + parts.path.rstrip("/")
        self.key = hashlib.sha256(public.encode(errors="replace")).hexdigest()[:_KEY_LENGTH]

    @contextmanager
    def connected(self) -> Iterator[Osrm]:
        title, cache = f"The road server at {self.name}", cache_folder("answers")
        with closing(Connection(self._address, title, cache)) as connection:
            yield Osrm(connection)


class Extract(RoadSource):
    def __init__(self, path: Path) -> None:
        self._path, self.name = path.absolute(), path.name
        try:
            status = path.stat()
            self.key = _digest(self._path, status.st_size, status.st_mtime_ns)
        except OSError as error:
            hint = " A server's address starts with http://." * bool(re.search(r":\d", str(path)))
            raise InputError(f"Cannot read {path}: {error.strerror}.{hint}") from None
        if not path.name.endswith(EXTRACT_ENDINGS):
            raise InputError(f"{path.name} is no map extract: its name should end in .osm.pbf.")
        if not status.st_size:
            raise InputError(f"{path.name} is empty.")

    @contextmanager
    def connected(self) -> Iterator[Osrm]:
        """OSRM maps its files and so starts in a moment: it need not linger between questions."""
        options = ("--ip=127.0.0.1", "--port=0", "--mmap", f"--max-table-size={_OWN_BLOCK}")
        for _ in range(2):
            folder = prepared(self._path, self.key)
            with running("osrm-routed", *options, folder / NETWORK) as program:
                if address := _address_when_ready(program):
                    with closing(Connection(address, f"OSRM, on {self.name},")) as connection:
                        yield Osrm(connection, _OWN_BLOCK)
                    return
                failure = program.failure()
            shutil.rmtree(folder, ignore_errors=True)  # Its files may have been damaged since.
        raise InputError(f"OSRM does not start on {self.name}: {failure}.")

    def backdrop(self, spots: Floats) -> tuple[str, ...]:
        with suppress(OSError, ValueError, EOFError, BadZipFile):
            return backdrop(prepared(self._path, self.key) / LINES, spots)
        return ()


def _address_when_ready(program: Program) -> str | None:
    address, lines = None, program.lines()
    for line in lines:
        if listening := re.search(r"Listening on: (127\.0\.0\.1:\d+)", line):
            address = f"http://{listening[1]}"
        if "waiting for requests" in line:
            return address
    return None


@lru_cache(maxsize=64)
def _digest(path: Path, size: int, modified: int) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:_KEY_LENGTH]


_opened: dict[str, RoadSource] = {}


def open_roads(location: str | os.PathLike[str]) -> RoadSource:
    """Only for a location that gvrp's own user gave: never one from a file or from a visitor."""
    text = os.fspath(location).strip()
    source = Server(text) if "://" in text else Extract(Path(text).expanduser())
    _opened[source.key] = source
    return source


def source_of(roads: Roads | None) -> RoadSource | None:
    """The source of these roads, if it has been opened since gvrp started."""
    return _opened.get(roads.key) if roads else None
