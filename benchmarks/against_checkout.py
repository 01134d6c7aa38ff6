"""Moves a second here and in another checkout of gvrp, measured in turn on one thread."""

import argparse
import os
import subprocess
import sys
from pathlib import Path
from statistics import median

RUNNER = """
import sys, gvrp
for line in sys.stdin:
    seed, moves, file = line.rstrip("\\n").split(" ", 2)
    result = gvrp.solve(gvrp.read(file), iterations=int(moves), seed=int(seed), threads=1)
    print(result.iterations / (result.seconds - result.history[0].seconds), flush=True)
"""


class Checkout:
    def __init__(self, folder: Path) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-c", RUNNER],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(folder.resolve())},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def run(self, file: Path, seed: int, moves: int) -> float:
        """The moves a second, from the first plan on."""
        assert self._process.stdin and self._process.stdout
        print(seed, moves, file.resolve(), file=self._process.stdin, flush=True)
        return float(self._process.stdout.readline())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the other checkout")
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--moves", type=int, default=40_000)
    parser.add_argument("--rounds", type=int, default=30)
    options = parser.parse_args()
    sides = Checkout(Path(__file__).parent.parent), Checkout(options.other)
    for file in options.files:
        for side in sides:
            side.run(file, 0, 1)
        seeds = range(1, options.rounds + 1)
        rounds = [[side.run(file, seed, options.moves) for side in sides] for seed in seeds]
        here, there = (median(pair[side] for pair in rounds) for side in (0, 1))
        ratio = median(ours / theirs for ours, theirs in rounds)
        print(
            f"{file.stem}: {here:,.0f} moves/s here, {there:,.0f} there; median ratio {ratio:.3f}"
        )


if __name__ == "__main__":
    main()
