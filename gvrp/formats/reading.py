"""Any input file to an instance."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from gvrp.formats.benchmarks import read_benchmark
from gvrp.formats.limits import file_bytes, require_size
from gvrp.formats.text import decode
from gvrp.model.errors import InputError
from gvrp.model.instance import Instance


def read(path: str | os.PathLike[str], **figures: Any) -> Instance:
    return read_bytes(file_bytes(path), Path(path).name, **figures)


def read_bytes(data: bytes, name: str, **figures: Any) -> Instance:
    require_size(len(data))
    instance = read_benchmark(decode(data)[0])
    if instance is None:
        raise InputError("The file is in no known format.")
    return replace(instance, name=Path(name).stem).with_figures(**figures)
