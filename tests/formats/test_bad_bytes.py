import io
import zipfile
from contextlib import suppress

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

import gvrp
from gvrp import InputError
from gvrp.formats import limits, plan_file
from gvrp.formats.stations.listing import read_listing
from gvrp.formats.tables import workbook
from gvrp.formats.tables.writing import template_bytes
from gvrp.model.instance import MAX_PLACES
from tests.damage import damaged
from tests.inputs import (
    AB,
    EMH,
    EVRP,
    EVRPTW,
    FILES,
    ROWS,
    SOLOMON,
    afdc,
    benchmark,
    delimited,
    geojson,
    ods,
    table,
    xlsx,
)

TEXTS = [
    *(text.encode() for text in (EMH, AB, EVRPTW, geojson(), delimited(ROWS[1:]), "D-C1-D-C2-D")),
    *((FILES / name).read_bytes() for name in ("degrees-minutes.csv", "one-cell.csv")),
    *((FILES / name).read_bytes() for name in ("unicode-text.txt", "plan-version-1.json")),
    afdc([("CNG", "A", "E", "public", 40.1, -83.2)]).encode(),
    *(template_bytes(), EVRP.encode(), SOLOMON.encode()),
]


@settings(max_examples=600)
@given(damaged(TEXTS) | st.binary(max_size=200))
def test_no_bytes_make_a_reader_raise_anything_but_the_input_error(data):
    on_a_plan = benchmark(EMH)
    for read in (table, read_listing, plan_file.loads, lambda d: plan_file.read_plan(on_a_plan, d)):
        with suppress(InputError):
            assert read(data) is not None


@settings(max_examples=25)
@given(damaged([xlsx(Day=ROWS), ods(ROWS), (FILES / "places.xls").read_bytes()]))
def test_no_damaged_workbook_raises_anything_but_the_input_error(data):
    with suppress(InputError):
        assert table(data).customers


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b" \r\n", "empty"),
        (bytes(range(256)), "binary"),
        (xlsx(Day=ROWS)[:900], "cut short"),
        (geojson().encode()[:90], "cut short"),
        (delimited(ROWS[:1]).encode(), "no rows"),
        (b"a" + b"\n" * (limits.MAX_ROWS + 1), "limit"),
        (b"<html><table></table></html>", "HTML"),
    ],
    ids=range(8),
)
def test_a_file_that_holds_no_places_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        table(data)


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="100 MB"):
        gvrp.read(tmp_path / "huge.csv")


def test_places_are_read_up_to_the_limit_and_refused_past_it():
    rows = [*ROWS, *[ROWS[-1]] * (MAX_PLACES - 4)]
    assert len(table(delimited(rows)).places) == MAX_PLACES >= 10_000
    with pytest.raises(InputError, match=f"limit of {MAX_PLACES:,}"):
        table(delimited([*rows, ROWS[-1]]))


def test_a_workbook_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", limits.MEGABYTE)
    file = io.BytesIO(xlsx(Day=ROWS))
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(2 * limits.MEGABYTE))
    with pytest.raises(InputError, match="unpacks"):
        table(file.getvalue())


def test_a_small_workbook_that_spans_billions_of_cells_is_refused():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "name")
        sheet.write("XFD1048576", "stray")
    repeated = ods(
        ROWS, 'table:number-rows-repeated="200000"', 'table:number-columns-repeated="4000"'
    )
    for data in (file.getvalue(), repeated):
        with pytest.raises(InputError, match="unpacks"):
            table(data)
