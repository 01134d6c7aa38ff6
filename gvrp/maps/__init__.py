"""Plans as maps: Python works out what to draw, and the scripts in assets/ draw it in Leaflet."""
