"""One of OSRM's programs, running for no longer than a `with` block or gvrp itself."""

import os
import re
import subprocess
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from gvrp.roads.programs import osrm_folder

_KEEPER = Path(__file__).with_name("keeper.py")
_DECORATION = re.compile(r"\x1b\[[\d;]*m|\[[\dT:.-]{19,}\] ?")


class Program:
    def __init__(self, process: subprocess.Popen[str]) -> None:
        self._process = process
        self._last_lines: deque[str] = deque(maxlen=5)

    def lines(self) -> Iterator[str]:
        """What it prints, until it ends."""
        for raw in self._process.stdout or ():
            if line := _DECORATION.sub("", raw).strip():
                self._last_lines.append(line)
                yield line

    def failure(self) -> str | None:
        """Wait for the end. None if all went well, else its last words."""
        if self._process.wait() == 0:
            return None
        complaints = [line for line in self._last_lines if not re.match(r"\[info]|[.\d]", line)]
        if not complaints:
            return "it was ended from outside, perhaps for want of memory"
        return re.sub(r"^(\[\w+] *|what\(\): *)+", "", complaints[-1]).rstrip(".")


@contextmanager
def running(name: str, *arguments: str | Path) -> Iterator[Program]:
    folder = osrm_folder()
    environment = os.environ | {
        "LUA_PATH": str(folder / "share" / "profiles" / "?.lua"),
        "DISABLE_ACCESS_LOGGING": "1",
        # On Windows the programs' libraries lie there.
        "PATH": os.pathsep.join([str(folder.with_name("osrm_bindings.libs")), *os.get_exec_path()]),
    }
    with subprocess.Popen(
        [sys.executable, "-IS", _KEEPER, folder / "bin" / name, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=environment,
        encoding="utf-8",
        errors="replace",
    ) as process:
        yield Program(process)
