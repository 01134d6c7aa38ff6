"""The processor time to read a national register of stations, made up for the purpose.

    python -m benchmarks.station_list

It uses only `gvrp.read`, so it also runs as a script with another checkout on PYTHONPATH.
"""

import csv
import random
import tempfile
import time
from pathlib import Path

import gvrp

ROWS, COLUMNS = 100_000, 69
DAY = "name,type,latitude,longitude\nDenver,depot,39.74,-104.99\nBoulder,customer,40.01,-105.27\n"


def station(number: int, chance: random.Random) -> dict[str, object]:
    """A row in the layout of the Alternative Fuels Data Center, anywhere in the United States."""
    fast = chance.random() < 0.15
    known: dict[str, object] = {
        "Fuel Type Code": chance.choices(["ELEC", "E85", "LPG", "CNG"], [88, 6, 4, 2])[0],
        "Station Name": f"Station {number}",
        "Street Address": f"{number} Main Street",
        "City": f"Town {number % 5000}",
        "State": chance.choice(["CO", "CA", "TX", "NY"]),
        "ZIP": chance.randrange(10_000, 99_999),
        "Status Code": chance.choices("EPT", [94, 2, 4])[0],
        "Access Days Time": chance.choice(["24 hours daily", "7am-10pm daily", ""]),
        "EV Level2 EVSE Num": "" if fast else chance.randint(1, 8),
        "EV DC Fast Count": chance.randint(1, 8) if fast else "",
        "EV Connector Types": "CHADEMO J1772COMBO" if fast else "J1772",
        "Latitude": round(chance.uniform(30, 48), 6),
        "Longitude": round(chance.uniform(-122, -75), 6),
        "Access Code": chance.choices(["public", "private"], [93, 7])[0],
    }
    others = range(COLUMNS - len(known))
    return known | {f"Remark {at}": "" if at % 3 else f"see {number % 97}" for at in others}


def main() -> None:
    chance = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        day, register = Path(folder, "day.csv"), Path(folder, "register.csv")
        day.write_text(DAY)
        with register.open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(station(0, chance))
            writer.writerows(station(number, chance).values() for number in range(ROWS))
        start = time.process_time()
        instance = gvrp.read(day, range=300, consumption=0.25, stations=register, fuel="ELEC")
        seconds = time.process_time() - start
    print(f"{ROWS:,} rows, {COLUMNS} columns: {seconds:.1f} s, {len(instance.stations)} kept")


if __name__ == "__main__":
    main()
