"""`python -m gvrp.cli` is the `gvrp` command."""

from gvrp.cli import main

main()
