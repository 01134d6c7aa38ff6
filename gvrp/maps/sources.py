"""The scripts and styles that a map needs, in the order they load, and Leaflet's options."""

from importlib.resources import files
from pathlib import Path
from typing import Any

LEAFLET = Path(str(files("js_lib_leaflet"))) / "static" / "js_lib_leaflet"
ASSETS = Path(__file__).parent / "assets"
_OURS = ("outlines", "background", "symbols", "plan", "hover", "page", "map")
SCRIPTS = (LEAFLET / "leaflet.js", *(ASSETS / f"{name}.js" for name in _OURS))
STYLES = (LEAFLET / "leaflet.css", ASSETS / "map.css")


def leaflet_options(planar: bool) -> dict[str, Any]:
    zooms = {"minZoom": -20, "maxZoom": 24} if planar else {"minZoom": 1, "maxZoom": 19}
    # assets/map.js adds its own controls, and follows the size of its box itself.
    ours = {"zoomControl": False, "attributionControl": False, "trackResize": False}
    return {"zoomSnap": 0, **ours, **zooms}
