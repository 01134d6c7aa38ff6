"""The folium map that never changes, and the layer that carries a frame to it."""

import os
from pathlib import Path
from typing import Any

import folium
from folium.template import Template

from gvrp.maps.frames import Frame, frame_json
from gvrp.maps.sources import SCRIPTS, STYLES, leaflet_options

OPENSTREETMAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
_OPENSTREETMAP_CREDIT = (
    '© <a href="https://www.openstreetmap.org/copyright" target="_blank">OpenStreetMap</a>'
    " contributors"
)


class _Call(folium.MacroElement):
    """Calls a function of assets/map.js with the map and some JSON."""

    _template = Template(
        "{% macro script(this, kwargs) %}"
        "{{ this.function }}({{ this.target.get_name() }}, {{ this.argument }});"
        "{% endmacro %}"
    )

    def __init__(self, function: str, target: folium.Map, argument: Frame) -> None:
        super().__init__()
        self.function, self.target, self.argument = function, target, frame_json(argument)

    def render(self, **kwargs: Any) -> str:
        """Nothing: folium would run the JSON through Jinja, names and all.

        streamlit-folium reads the template's script itself.
        """
        return ""


def base_map(
    planar: bool, urls: dict[Path, str], link: str | None = None, fill: bool = False
) -> folium.Map:
    """`urls` says where each of SCRIPTS and STYLES is served. Maps with one `link` move as one.

    With `fill`, the map reaches down to the bottom of the window.
    """
    base = folium.Map(tiles=None, crs="Simple" if planar else "EPSG3857", font_size="12px")
    base.options.update(leaflet_options(planar))
    base.default_js = [(path.name, urls[path]) for path in SCRIPTS]
    base.default_css = [(path.name, urls[path]) for path in STYLES]
    tiles = os.environ.get("GVRP_TILES", OPENSTREETMAP)
    credit = os.environ.get("GVRP_TILES_CREDIT", _OPENSTREETMAP_CREDIT)
    options = {"planar": planar, "tiles": tiles, "credit": credit, "link": link, "fill": fill}
    _Call("setUpMap", base, options).add_to(base)
    return base


def frame_layer(base: folium.Map, frame: Frame) -> folium.FeatureGroup:
    layer = folium.FeatureGroup(control=False)
    _Call("showFrame", base, frame).add_to(layer)
    return layer
