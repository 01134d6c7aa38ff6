"""What the page calls the roles of a table's columns."""

_NAMES = {
    "coordinates": "Both coordinates",
    "lat lon": "Latitude, longitude",
    "lon lat": "Longitude, latitude",
    "city": "Town",
    "minutes": "Minutes at the stop",
    "refuel minutes": "Minutes to refuel",
    "demand": "Demand (load)",
    "opens": "Opening time",
    "closes": "Closing time",
    "window": "Time window",
    "power": "Charger power",
    "date": "Day of the visit",
    "active": "Whether to visit (yes or no)",
    "skip": "Whether to skip (yes or no)",
}
_ON_A_PLANE = {"latitude": "y", "longitude": "x"}
HELP = {
    "minutes": "The time for service or refuelling here. If empty, the vehicle's usual time.",
    "demand": "What a customer receives, in the same unit as the vehicle's capacity.",
    "opens": "The earliest time at which service may start, such as 8:30.",
    "closes": "The latest time at which service may start, such as 2 PM.",
    "window": "When service may start, such as 8:30-12:00.",
    "power": "In kW. If empty, the vehicle's charging power.",
}


def role_name(role: str, *, planar: bool = False) -> str:
    return (_ON_A_PLANE if planar else {}).get(role) or _NAMES.get(role, role.capitalize())
