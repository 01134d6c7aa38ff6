"""The columns and codes of public registers that their words alone do not explain."""

from collections.abc import Mapping

from gvrp.formats.stations.words import words_of

_AFDC_STATUS = {"E": "available", "P": "planned", "T": "temporarily unavailable"}
_OPEN_CHARGE_MAP = {
    "statustypeid": (
        "status",
        {"0": "unknown"}
        | dict.fromkeys(("10", "20", "50", "75"), "operational")
        | dict.fromkeys(("30", "100", "150", "200", "210"), "unavailable"),
    ),
    "usagetypeid": (
        "access",
        {"0": "unknown"}
        | dict.fromkeys(("1", "4", "5", "7"), "public")
        | dict.fromkeys(("2", "3", "6"), "private"),
    ),
    "connectiontypeid": (
        "connector",
        {"1": "Type 1", "2": "CHAdeMO", "3": "Household", "25": "Type 2", "1036": "Type 2"}
        | {"27": "Supercharger", "28": "Household", "30": "NACS", "32": "CCS", "33": "CCS"},
    ),
    "levelid": ("level", {"1": "Level 1", "2": "Level 2", "3": "DC fast"}),
    "currenttypeid": ("level", {"10": "AC", "20": "AC", "30": "DC"}),
}
_CODED = {"statuscode": ("status", _AFDC_STATUS), **_OPEN_CHARGE_MAP}

_PASSED_OVER = (
    # The Alternative Fuels Data Center sets this on public stations with any house rule.
    "restrictedaccess",
    # These are about Open Charge Map's contributors, not about the station.
    *("dataprovider", "submissionstatus", "usercomments", "mediaitems", "metadatavalues"),
    "operatorinfo",
)


def _key(heading: str) -> str:
    return "".join(words_of(heading))


def codes(heading: str) -> tuple[str, Mapping[str, str]] | None:
    """The role of a column of codes, and each code in words."""
    key = _key(heading)
    return next((coded for ending, coded in _CODED.items() if key.endswith(ending)), None)


def passed_over(heading: str) -> bool:
    return _key(heading).startswith(_PASSED_OVER) and _key(heading) != "operatorinfotitle"
