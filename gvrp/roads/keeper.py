"""Run a program until it ends or standard input closes, which it does however gvrp ends.

This is a script, and imports nothing of gvrp's so that it starts at once.
"""

import ctypes
import os
import signal
import subprocess
import sys
import threading

_PR_SET_PDEATHSIG = 1


def _die_with_keeper() -> None:
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)


def keep(command: list[str]) -> int:
    on_linux = _die_with_keeper if sys.platform == "linux" else None
    child = subprocess.Popen(command, stdin=subprocess.DEVNULL, preexec_fn=on_linux)

    def end_with_input() -> None:
        os.read(0, 1)
        child.kill()

    for ending in (signal.SIGINT, signal.SIGTERM):
        signal.signal(ending, lambda *_: child.kill())
    threading.Thread(target=end_with_input, daemon=True).start()
    return child.wait()


if __name__ == "__main__":
    sys.exit(keep(sys.argv[1:]))
