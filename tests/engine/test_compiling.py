"""Compiled code is never stale."""

import shutil

import pytest

from gvrp.engine.compiling import source_digest
from tests.support import ROOT

KERNEL = "gvrp.solvers.anneal.metropolis"


@pytest.mark.parametrize(
    ("file", "matters"),
    [
        ("solvers/anneal/metropolis.py", True),
        ("engine/network.py", True),
        ("engine/records.py", True),
        ("engine/extend.py", True),
        ("engine/route_cost/__init__.py", True),
        ("engine/compiling.py", True),
        ("solvers/anneal/search.py", False),
    ],
)
def test_the_digest_covers_every_file_that_a_kernel_draws_on(tmp_path, file, matters):
    for package in ("engine", "solvers"):
        shutil.copytree(ROOT / "gvrp" / package, tmp_path / "gvrp" / package)
    before = source_digest(KERNEL, tmp_path)
    with (tmp_path / "gvrp" / file).open("a") as source:
        source.write("\nEDITED = True\n")
    assert (source_digest(KERNEL, tmp_path) != before) == matters
