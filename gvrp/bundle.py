"""Where the dashboard's scripts and the data folder are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

ROOT = _PACKAGE / "_bundle" if (_PACKAGE / "_bundle").is_dir() else _PACKAGE.parent
"""Holds app.py, pages/ and data/: the checkout, or a folder inside an installed wheel."""
