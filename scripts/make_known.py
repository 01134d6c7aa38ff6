"""Write data/best-known.csv from a folder of the public benchmark files.

    python scripts/make_known.py FOLDER

FOLDER holds emh/, ab/, evrptw/, best-known.csv and evrptw-published.csv.
"""

import csv
import sys
from pathlib import Path

import gvrp
from gvrp.studies.known import KNOWN_FILE, fingerprint

REPORT = "Schneider, Stenger and Goeke (2012)"
SOURCES = {"emh": REPORT, "ab": "Andelmin and Bartolini (2017)", "evrptw": REPORT}


def main(folder: Path) -> None:
    paths = {path.stem: path for name in SOURCES for path in (folder / name).iterdir()}
    with KNOWN_FILE.open("w", encoding="utf-8", newline="") as file:
        out = csv.writer(file, lineterminator="\n")
        out.writerow(
            ["instance", "fingerprint", "customers", "vehicles", "published", "best", "source"]
        )
        for table in ("best-known.csv", "evrptw-published.csv"):
            for row in csv.DictReader((folder / table).read_text().splitlines()):
                path = paths[row["instance"]]
                instance = gvrp.read(path)
                published = row.get("published", row.get("distance"))
                best = row.get("best", published)
                ours = not published or float(best) < float(published) - 0.015
                out.writerow(
                    [
                        path.stem,
                        fingerprint(instance),
                        row.get("customers", len(instance.customers)),
                        row.get("vehicles", ""),
                        published,
                        best,
                        "this project" if ours else SOURCES[path.parent.name],
                    ]
                )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
