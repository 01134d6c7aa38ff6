"""Make gvrp/formats/land.bin from the map's outlines of countries, which are Natural Earth's.

python scripts/make_land.py
"""

import json
import re
import zlib
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

from gvrp.formats.land import CELLS_PER_DEGREE, LAND_FILE

OUTLINES = Path(__file__).resolve().parent.parent / "gvrp/maps/assets/outlines.js"
SETTLED_LATITUDES = (-56, 72)


def decode(polyline: str) -> np.ndarray:
    """The reverse of `encode` in make_outlines.py: (longitude, latitude) rows, in steps."""
    values = np.array(
        [
            sum(((ord(letter) - 63) & 31) << 5 * at for at, letter in enumerate(number))
            for number in re.findall(r"[_-~]*[?-^]", polyline)
        ]
    )
    return np.where(values & 1, ~(values >> 1), values >> 1).reshape(-1, 2).cumsum(axis=0)


def main() -> None:
    script = OUTLINES.read_text(encoding="utf-8")
    outlines = json.loads(script[script.index("{") : script.rindex("}") + 1])
    image = Image.new("1", (360 * CELLS_PER_DEGREE, 180 * CELLS_PER_DEGREE))
    for polyline in outlines["countries"].split():
        ring = decode(polyline) / outlines["stepsPerDegree"]
        for turn in (-180, 180, 540):
            cells = np.floor(np.add(ring, (turn, 90)) * CELLS_PER_DEGREE)
            ImageDraw.Draw(image).polygon(cells.ravel().tolist(), fill=1, outline=1)
    land = np.array(image)
    south, north = ((latitude + 90) * CELLS_PER_DEGREE for latitude in SETTLED_LATITUDES)
    land[:south] = land[north:] = False
    LAND_FILE.write_bytes(zlib.compress(np.packbits(land).tobytes(), 9))


if __name__ == "__main__":
    main()
