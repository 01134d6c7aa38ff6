"""Look addresses up on a Nominatim server, within its usage policy.

The policy asks for an identifying user agent, at most one request a second, and a cache.
"""

import hashlib
import json
import os
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urlsplit

from gvrp.cache import cache_folder
from gvrp.formats.amounts import exact_number
from gvrp.formats.atomic import write_atomically
from gvrp.formats.tables.entries import Entry
from gvrp.model.errors import InputError

PUBLIC_SERVER = "https://nominatim.openstreetmap.org"
CREDIT = "Coordinates from Nominatim: © OpenStreetMap contributors, ODbL."
SECONDS_APART = 1.0
TIMEOUT_SECONDS = 10.0
_MOST_FAILURES_IN_A_ROW = 3


def default_server() -> str:
    return os.environ.get("GVRP_GEOCODER") or PUBLIC_SERVER


@dataclass(frozen=True, slots=True)
class Lookup:
    position: int
    entry: Entry
    """With its coordinates if they were found."""
    match: str = ""
    """The address as the server understood it."""
    failure: str = ""


class _NoAnswer(Exception):
    def __init__(self, reason: str, *, final: bool = False) -> None:
        self.reason, self.final = reason, final


class _Pace:
    """One request at a time from this whole process, however many visitors ask."""

    lock = threading.Lock()
    last = -float("inf")


class Geocoder:
    def __init__(self, server: str) -> None:
        from geopy.adapters import URLLibAdapter
        from geopy.geocoders import Nominatim

        self.server = server.strip().rstrip("/").removesuffix("/search")
        scheme, _, domain = self.server.partition("://")
        host = None
        with suppress(ValueError):
            host = urlsplit(self.server).hostname
        if scheme not in ("http", "https") or not host:
            raise InputError(f"The server must be a URL such as {PUBLIC_SERVER}, not “{server}”.")
        self._nominatim = Nominatim(
            domain=domain,
            scheme=scheme,
            timeout=TIMEOUT_SECONDS,
            user_agent=f"gvrp/{version('gvrp')} (vehicle routing)",
            adapter_factory=URLLibAdapter,
        )

    def look_up(self, entries: Sequence[Entry]) -> Iterator[Lookup]:
        """A result for each entry that awaits coordinates, as soon as it is known."""
        failures, halted = 0, False
        unmatched: set[str] = set()
        for position, entry in enumerate(entries):
            if not entry.awaits_coordinates:
                continue
            found, failure = self._cached(entry.address), "no match"
            if not found and halted:
                failure = "not asked, as the server was failing; try again later"
            elif not found and entry.address not in unmatched:
                try:
                    found, failures = self._ask(entry.address), 0
                    unmatched.add(entry.address)
                except _NoAnswer as error:
                    failure, failures = error.reason, failures + 1
                    halted = error.final or failures >= _MOST_FAILURES_IN_A_ROW
            if found:
                spot = {"latitude": exact_number(found[0]), "longitude": exact_number(found[1])}
                yield Lookup(position, replace(entry, cells=entry.cells | spot), match=found[2])
            else:
                yield Lookup(position, entry, failure=failure)

    def _ask(self, address: str) -> tuple[float, float, str] | None:
        from geopy import exc

        with _Pace.lock:
            time.sleep(max(0.0, _Pace.last + SECONDS_APART - time.monotonic()))
            try:
                location = self._nominatim.geocode(address)
                found = location and (location.latitude, location.longitude, location.address)
            except exc.GeocoderQuotaExceeded:
                raise _NoAnswer("the server asks for a pause (429)", final=True) from None
            except exc.GeocoderInsufficientPrivileges:
                raise _NoAnswer("the server refuses access (403)", final=True) from None
            except exc.GeocoderTimedOut:
                raise _NoAnswer("the server did not answer in time") from None
            except exc.GeocoderUnavailable:
                raise _NoAnswer("the server cannot be reached") from None
            except (exc.GeopyError, OSError, ValueError, TypeError, AttributeError, LookupError):
                raise _NoAnswer("the server gave no usable answer") from None
            finally:
                _Pace.last = time.monotonic()
        if not found or found[:2] == (0, 0):
            return None
        with suppress(OSError):  # Without a cache the answer is still good.
            self._cache_file(address).parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self._cache_file(address), json.dumps(found))
        return found

    def _cache_file(self, address: str) -> Path:
        key = f"{self.server} {' '.join(address.casefold().split())}"
        folder = cache_folder("addresses")
        return folder / f"{hashlib.sha256(key.encode()).hexdigest()[:32]}.json"

    def _cached(self, address: str) -> tuple[float, float, str] | None:
        with suppress(OSError, ValueError, TypeError):
            latitude, longitude, match = json.loads(self._cache_file(address).read_bytes())
            return float(latitude), float(longitude), str(match)
        return None
