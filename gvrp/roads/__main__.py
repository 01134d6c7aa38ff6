"""Fetch OSRM's programs ahead of their first use, so that this needs no network."""

import sys

from gvrp.roads.programs import NoEngine, osrm_folder

try:
    osrm_folder()
except NoEngine as refusal:
    sys.exit(str(refusal))
