"""How kernels are compiled and where the compiled code is kept."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they can do without reference counts. Those are atomic, and
# threads that share an array would queue on them.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_INNER_OPTIONS: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It releases the GIL and is cached on disk."""
    folder = _cache_folder(function.__module__.split(".")[2])
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)  # type: ignore[attr-defined]
    try:
        return cast(Function, numba.njit(nogil=True, cache=bool(folder), **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = usual  # type: ignore[attr-defined]


def step(function: Function) -> Function:
    """Compile a function that only kernels call."""
    return cast(Function, numba.njit(**_INNER_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A `step` so small or so hot that passing its arguments would cost more than its work."""
    return cast(Function, numba.njit(forceinline=True, **_INNER_OPTIONS)(function))


@cache
def _cache_folder(method: str) -> Path | None:
    """A writable folder outside the package, or None to compile afresh each time.

    It is named for the method's source, because numba does not notice a change in a function
    that a cached one calls from another file.
    """
    digest, here = hashlib.sha256(Path(__file__).read_bytes()), Path(__file__).parent
    for file in sorted([*here.glob(f"{method}.py"), *here.glob(f"{method}/**/*.py")]):
        source = file.read_bytes()
        if b"gvrp.solvers.compiling" in source or b"np.dtype(" in source:
            digest.update(source)
    root = Path(os.environ.get("GVRP_CACHE_DIR") or user_cache_path("gvrp"))
    folder = root / "kernels" / f"{method}-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder
