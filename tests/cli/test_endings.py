"""A signal, a lost terminal or a full disk costs no plan, and gives no traceback."""

import os
import signal
import subprocess

import pytest

import gvrp
from tests.browser.server import GVRP
from tests.inputs import DAY_FLAGS, FILES

pytestmark = pytest.mark.skipif(os.name != "posix", reason="it needs POSIX signals and terminals")

DAY = [str(FILES / "clean.csv"), *map(str, DAY_FLAGS)]
GENERATE = [*GVRP, "generate", "--customers=3"]


def long_search(plan, **streams):
    command = [*GVRP, "solve", *DAY, "--seconds=600", "--threads=1", f"--output={plan}"]
    # Under nohup the search would inherit an ignored SIGHUP, and rightly go on.
    before = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    try:
        return subprocess.Popen(command, **streams)
    finally:
        signal.signal(signal.SIGHUP, before)


def test_sigterm_keeps_the_best_plan_even_if_it_comes_twice(tmp_path):
    with long_search(tmp_path / "plan.json", stderr=subprocess.PIPE) as search:
        next(line for line in search.stderr if b"best" in line)
        search.terminate()
        next(line for line in search.stderr if b"Wrote" in line)
        search.terminate()
    saved = gvrp.load(tmp_path / "plan.json")
    assert saved.stopped and saved.best.served == 10


def test_a_closed_terminal_keeps_the_best_plan(tmp_path):
    screen, terminal = os.openpty()
    with long_search(tmp_path / "plan.json", stdout=terminal, stderr=terminal) as search:
        os.close(terminal)
        shown = b""
        while b"best" not in shown:
            shown += os.read(screen, 4096)
        os.close(screen)
        search.send_signal(signal.SIGHUP)
    assert gvrp.load(tmp_path / "plan.json").best.served == 10


@pytest.mark.parametrize(("redirection", "cause"), [(">/dev/full", "No space"), (">&-", "closed")])
def test_a_full_or_closed_standard_output_is_a_plain_error(redirection, cause):
    if "full" in redirection and not os.path.exists("/dev/full"):  # noqa: PTH110
        pytest.skip("this system has no /dev/full")
    shell = ["sh", "-c", f'"$@" {redirection}', "sh"]
    done = subprocess.run([*shell, *GENERATE], capture_output=True, text=True)
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert "Cannot write to standard output" in done.stderr and cause in done.stderr


def test_a_reader_that_has_gone_is_no_error():
    with subprocess.Popen(GENERATE, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as command:
        command.stdout.close()
        assert b"Error" not in command.stderr.read()
    assert command.returncode == 0
