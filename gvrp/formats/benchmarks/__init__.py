"""The three benchmark formats, told apart by their content."""

from gvrp.formats.benchmarks import ab, emh, evrptw
from gvrp.formats.benchmarks.lines import split_lines
from gvrp.model.instance import Instance


def read_benchmark(text: str) -> Instance | None:
    """None if the text is in none of the formats."""
    for format_ in (evrptw, emh, ab):
        if format_.recognises(text):
            return format_.read(split_lines(text))
    return None
