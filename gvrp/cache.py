"""The folder for what can be made again: prepared extracts, and the answers of servers."""

import os
import shutil
import time
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

DAY_SECONDS = 24 * 3600


def cache_folder(part: str) -> Path:
    return Path(os.environ.get("GVRP_CACHE_DIR") or user_cache_path("gvrp")).absolute() / part


def remove_older(folder: Path, pattern: str, seconds: float) -> None:
    for path in folder.glob(pattern):
        with suppress(OSError):
            if time.time() - path.stat().st_mtime <= seconds:
                continue
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()
