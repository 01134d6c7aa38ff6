"""In a saved CSV file, text stays text."""

import csv
import io
from dataclasses import replace

from hypothesis import example, given, settings
from hypothesis import strategies as st

from gvrp.formats.sheets import csv_bytes, unguarded
from gvrp.formats.tables.writing import csv_table
from tests.inputs import delimited, table


def cells_of(content, separator):
    text = io.StringIO(content.decode("utf-8-sig"), newline="")
    return [cell for row in csv.reader(text, delimiter=separator) for cell in row]


@given(st.text("a=+-@;,'\" \t\r\n", max_size=8))
@example("a;=1+1")
@example('a;"=1+1')
@example("a\n=1+1;")
@settings(max_examples=300)
def test_no_separator_makes_a_formula_and_the_text_comes_back(name):
    content = csv_bytes([[name, "x"], ["x", name]])
    for separator in ",;\t":
        cells = cells_of(content, separator)
        assert not [cell for cell in cells if cell.lstrip(" ").startswith(tuple("=+-@"))]
    assert unguarded(cells_of(content, ",")[0]) == name


def test_a_saved_table_reads_back_with_such_a_name_and_such_a_figure():
    day = table(delimited()).with_figures(consumption=0.2, fuel_unit="l;=2")
    day = replace(day, places=(*day.places[:-1], replace(day.places[-1], id="a;=1+1")))
    assert b";=" not in csv_table(day) and table(csv_table(day)) == day


def test_a_whole_number_has_no_decimals():
    assert cells_of(csv_bytes([[560.0, -3.0, 0.25, "5.0"]]), ",") == ["560", "-3", "0.25", "5.0"]
