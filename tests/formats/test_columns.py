"""Every column, sheet and line is used or named, whatever its language."""

import pytest

import gvrp
from gvrp import InputError
from gvrp.formats.problems import Question
from gvrp.formats.reading import read_bytes
from gvrp.formats.tables.writing import csv_table
from tests.inputs import ROWS, delimited, read_with, table, warnings_of, windows_of, xlsx

PLACES = tuple(gvrp.Place(*row) for row in ROWS[1:])
LANGUAGES = {
    "Recipient|Stop Type|Geo Lat|Geo Lng|Shipment Wt (lbs)|Dwell time|TW start|TW end": (
        "Warehouse|Charger|Delivery"
    ),
    "Razón social|Tipo de punto|Latitud|Longitud|Peso bruto kg|Tiempo de descarga|Hora inicio|"
    "Hora fin": "Almacén|Gasolinera|Cliente",
    "Nome fantasia|Tipo|Latitude|Longitude|Qtde. de caixas|Tempo de atendimento|Início da janela|"
    "Fim da janela": "Armazém|Posto|Entrega",
    "Nom du client|Catégorie|Coordonnée Y|Coordonnée X|Poids de la commande|Durée (min)|"
    "Heure de début|Heure de fin": "Entrepôt|Borne|Livraison",
    "Kundenname|Art|Breitengrad|Laengengrad|Liefermenge|Standzeit|Zeitfenster von|"
    "Zeitfenster bis": "Lager|Ladesäule|Kunde",
    "Ragione sociale|Tipologia|Latitudine|Longitudine|N. colli|Tempo di sosta|Dalle ore|"
    "Alle ore": "Magazzino|Colonnina|Consegna",
    "Klantnaam|Soort|Breedtegraad|Lengtegraad|Aantal pallets|Lostijd|Begintijd|Eindtijd": (
        "Magazijn|Laadpaal|Klant"
    ),
}


@pytest.mark.parametrize("header", LANGUAGES)
def test_a_table_is_read_in_each_of_seven_languages(header):
    depot, station, customer = LANGUAGES[header].split("|")
    more = [[""] * 4] * 2 + [[120, 20, "08:00", "10:00"], [80, 10, "", ""]]
    kinds = zip(ROWS[1:], (depot, station, customer, customer), more, strict=True)
    rows = [header.split("|"), *([row[0], kind, *row[2:], *cells] for row, kind, cells in kinds)]
    instance = table(delimited(rows, ";"), capacity=500, start_minutes=480)
    assert instance.places[:2] == PLACES[:2] and instance.notes == ()
    assert instance.places[2] == gvrp.Place(*ROWS[3], 20, 120, 480, 600)


@pytest.mark.parametrize(
    "heading",
    [
        *("orderWeightKg", "TOTAL_QTY", "Gesamtgewicht [kg]", "Nombre de colis", "No. of pallets"),
        *("Peso (kg)", "Billed weight", "Bruttogewicht", "Demand 1", "Volume m3", "Quantità", "KG"),
    ],
)
def test_loads_are_read_under_any_usual_heading(heading):
    instance = read_with([heading, 120, "80 kg"], capacity=500)
    assert [place.demand for place in instance.places] == [0, 0, 120, 80]


@pytest.mark.parametrize(
    ("column", "advice"),
    [
        (["Waga", 120, 80], "demand=Waga"),
        (["Weight limit", 7500, 3500], "demand=Weight limit"),
        (["Lunch break", "12:00-13:00", ""], "window=Lunch break"),
        (["Godzina", "8:00", "9:30"], "opens=Godzina"),
        (["Czas", "20 min", "1 h"], "minutes=Czas"),
        (["Termín dodání", "2027-05-10", "2027-05-11"], "date=Termín"),
        (["Stan", "ok", "cancelled"], "status=Stan"),
        (["Aktywny", "yes", "no"], "active=Aktywny"),
        (["Time window", "morning", "afternoon"], "window=Time window"),
    ],
)
def test_an_unread_column_that_may_matter_gets_a_warning_with_its_remedy(column, advice):
    instance = read_with(column)
    assert instance.places == PLACES and advice in warnings_of(instance)
    assert not warnings_of(read_with(column, columns={advice.split("=")[0]: ""}))


def test_cells_that_can_only_be_windows_are_read_under_any_heading():
    instance = read_with(["Okno", "8:00-10:00"])
    assert windows_of(instance) == [(480, 600)] and "Okno" in warnings_of(instance)


def test_a_power_on_a_customers_row_is_a_socket():
    assert read_with(["kW", 22]).sockets


def test_harmless_columns_are_named_without_a_warning():
    columns = [
        ["Phone", "912345678", "934567890"],
        ["Customer ID", 1041, 2210],
        ["Notes", "Ring twice", ""],
        ["PLZ", "05001", "45001"],
        ["Row", 1, 2, 3, 4],
        ["Tag", "fragile", "VIP"],
        ["Preis", "12,50", "8,00"],
    ]
    instance = read_with(*columns)
    assert instance.places == PLACES and not warnings_of(instance)
    assert all(f"“{heading}”" in instance.notes[0] for heading, *_ in columns)


def test_a_capacity_without_loads_and_loads_in_several_units_are_never_silent():
    assert "limits nothing" in warnings_of(table(delimited(), capacity=800))
    assert "several units" in warnings_of(read_with(["Load", "2 m3", "80 kg"], capacity=800))


def test_a_rival_column_is_named_until_the_user_has_chosen():
    rivals = ["Pallets", 1, 2], ["Order weight", 120, 80]
    assert "Order weight" in warnings_of(read_with(*rivals, capacity=800))
    chosen = read_with(*rivals, capacity=800, columns={"demand": "order weight"})
    assert chosen.places[2].demand == 120 and not warnings_of(chosen)


def test_a_parcels_length_and_width_are_not_its_position():
    instance = read_with(["Länge", 40, 60], ["Breite", 30, 20])
    assert instance.places == PLACES and "Länge" in " ".join(instance.notes)


FRANCE = [["A", "depot", 48.8566, 2.3522], ["B", "customer", 48.4469, 1.4892]]
SYDNEY = [["A", "depot", -33.8688, 151.2093], ["B", "customer", -33.4245, 151.3419]]


@pytest.mark.parametrize("rows", [FRANCE, SYDNEY])
@pytest.mark.parametrize(
    ("heading", "cell", "noted"),
    [
        ("coordinates", "[{x}, {y}]", True),
        ("coordonneesXY", "{x},{y}", True),
        ("Position", "{x},{y},0", True),
        ("coordinates", "[{y}, {x}]", False),
        ("lng/lat", "{x} {y}", False),
        ("geom", '{{"type": "Point", "coordinates": [{x}, {y}]}}', False),
        ("GPS", "{{'lng': {x}, 'lat': {y}}}", False),
    ],
)
def test_the_order_of_a_pair_is_found_and_explained(rows, heading, cell, noted):
    lines = [[name, kind, cell.format(x=x, y=y)] for name, kind, y, x in rows]
    instance = table(delimited([["name", "type", heading], *lines], "\t"))
    assert instance.places == tuple(gvrp.Place(*row) for row in rows)
    assert ("longitude, then latitude" in warnings_of(instance)) == noted


def test_an_order_that_could_be_either_is_said_and_can_be_chosen():
    text = "name;type;coordinates\nA;depot;48.21, 16.37\nB;customer;48.31, 16.2\n"
    assert "lon_lat=coordinates" in warnings_of(table(text))
    chosen = table(text, columns={"lon_lat": "coordinates"})
    assert chosen.places[0].latitude == 16.37 and chosen.notes == ()


@pytest.mark.parametrize(
    "headings", [("Szer", "Dlug"), ("Location 1", "Location 2"), ("lat", "Dlug")]
)
@pytest.mark.parametrize("step", [1, -1])
def test_columns_that_look_like_coordinates_come_before_any_address(headings, step):
    lines = [["name", "type", *headings], *FRANCE]
    rows = [[*row[:2], *row[2:][::step], "address" if row is lines[0] else "Rue"] for row in lines]
    assert table(delimited(rows)).places == tuple(gvrp.Place(*row) for row in FRANCE)


def test_weights_and_prices_are_not_taken_for_coordinates():
    with pytest.raises(Question, match="address but no coordinates"):
        table("name,type,address,Waga,Cena\nA,depot,X 1,2.125,10.5\nB,customer,Y 2,7.375,20.25\n")


def test_whole_columns_that_are_swapped_are_doubted():
    assert "swapped" in warnings_of(table(delimited([["name", "type", "lon", "lat"], *FRANCE])))


@pytest.mark.parametrize("heading", ["Odbiorca", "", "Descrizione punto"])
def test_names_are_found_by_their_cells(heading):
    rows = [[number, *row] for number, row in enumerate(ROWS)]
    rows[0][:2] = "Nr", heading
    assert table(delimited(rows)).places == PLACES


@pytest.mark.parametrize(
    "column",
    [
        ["Active", "TRUE", "FALSE"],
        ["is_active", 1, 0],
        ["Cancelled?", "", "x"],
        ["Storniert", "nein", "ja"],
        ["Estado", "Pendiente", "Anulado"],
        ["Statut de la commande", "Confirmée", "Annulée"],
        ["Order state", "open", "Canceled"],
    ],
)
def test_rows_marked_to_skip_are_left_out_and_named(column):
    instance = read_with(column)
    assert instance.places == PLACES[:3]
    assert column[0] in warnings_of(instance) and "Toledo" in warnings_of(instance)


def test_an_unknown_status_is_planned_with_a_warning_until_it_is_skipped():
    column = ["Status", "open", "Delivered"]
    assert "--skip Delivered" in warnings_of(read_with(column))
    assert read_with(column, skip=["delivered"]).places == PLACES[:3]
    assert "Toledo" in warnings_of(read_with(["Include", "x", ""]))


def typed(*words):
    rows = zip(ROWS[1:], words, strict=True)
    return delimited([ROWS[0], *([row[0], word, *row[2:]] for row, word in rows)])


@pytest.mark.parametrize(
    "words", [(0, 2, 1, 1), ("magazyn", "stacja", "odbiorca", "odbiorca"), ("hub", "P", "K", "K")]
)
def test_unknown_types_are_a_question_that_their_meanings_settle(words):
    with pytest.raises(Question, match="--type"):
        table(typed(*words), depot="Almacén")
    types = {words[1]: "station", words[2]: "customer"}
    assert table(typed(*words), depot="Almacén", types=types).places == PLACES


def test_classes_of_customer_are_no_question():
    instance = table(typed("Retail", "Retail", "Trade", "Trade"), depot="40.1, -3.5")
    assert len(instance.customers) == 4 and "--type" in warnings_of(instance)


@pytest.mark.parametrize(
    "line",
    ["# vehiculos: 2", "# rnage = 100", "# use 2 vans", "capacity: 800", "# stations: a.csv"],
)
def test_a_line_that_is_not_understood_is_quoted(line):
    assert f"“{line}”" in warnings_of(table(f"{line}\n{delimited()}"))


def test_lines_carry_the_readers_choices_and_a_comment_is_only_named():
    lines = "# Checked by Ana\n# depot: Almacén\n# type: P=station, K=customer\n# capacity:,90\n"
    instance = table(lines + typed("M", "P", "K", "K"), capacity=None)
    assert instance.places == PLACES and instance.vehicle.capacity == 90
    assert "Checked by Ana" in instance.notes[0] and "Ana" not in warnings_of(instance)


def test_every_other_sheet_is_named_and_one_with_figures_is_a_warning():
    instance = table(xlsx(Day=ROWS, Help=[["Ask Ana"]], Loads=[["name", "kg"], ["Ávila", 120]]))
    assert "Loads" in warnings_of(instance) and "Help" not in warnings_of(instance)
    assert "“Help”" in instance.notes[-1]


def test_a_choice_of_column_holds_for_the_sheets_that_have_it():
    book = xlsx(Depot=ROWS[:2], Customers=[[*ROWS[0], "Waga"], [*ROWS[3], 120]])
    assert table(book, columns={"demand": "Waga"}).places[1].demand == 120
    with pytest.raises(InputError, match="no column"):
        table(book, columns={"demand": "Masa"})


@pytest.mark.parametrize("lower", [[""] * 4, ROWS[0]], ids=["empty", "merged"])
def test_a_header_may_have_two_rows(lower):
    rows = [[*ROWS[0], "Time window", ""], [*lower, "from", "to"], *ROWS[1:4]]
    assert windows_of(table(delimited([*rows, [*ROWS[4], "8:00", "9:00"]]))) == [(480, 540)]


def test_an_address_column_with_an_unknown_heading_can_be_chosen():
    with pytest.raises(Question, match="address but no coordinates"):
        table("name,type,whereabouts\nShop,customer,1 High Street\n", columns={"address": 3})


@pytest.mark.parametrize(
    "points", [[(0, 0), (3, 4)], [(35.5, 135.25), (141.0, 249.75), (5.5, 100.5)]]
)
def test_x_and_y_that_are_no_degrees_lie_on_a_plane(points):
    rows = [[at, "customer" if at else "depot", *xy] for at, xy in enumerate(points)]
    instance = table(delimited([["id", "type", "XCOORD.", "YCOORD."], *rows]))
    assert instance.planar and "plane" in warnings_of(instance)
    assert instance.distance(0, 1) == pytest.approx(abs(complex(*points[0]) - complex(*points[1])))


def test_x_and_y_may_be_degrees_and_metres_on_a_grid_are_a_question():
    degrees = delimited([["name", "type", "y", "x"], *FRANCE])
    assert table(degrees).notes == () and table(degrees, plane=True).planar
    grid = "id,type,Easting,Northing\nA,depot,440000,4474000\nB,customer,443000,4478000\n"
    with pytest.raises(Question, match="--plane"):
        table(grid)
    assert table(grid, plane=True).distance(0, 1) == 5000


@pytest.mark.parametrize(
    ("heading", "minutes"),
    [
        ("Customer's service time", 3),
        ("Std service time", 3),
        ("Service time std (min)", 3),
        ("Service minute(s)", 3),
        ("Service hour(s)", 180),
        ("Min service time (h)", 180),
        ("Standzeit Std.", 180),
        ("Duration(s)", 0.05),
    ],
)
def test_only_a_real_unit_in_a_heading_scales_its_durations(heading, minutes):
    assert read_with((heading, 3)).places[-1].minutes == pytest.approx(minutes)


def test_the_w_of_with_is_not_watts():
    assert read_with(("Power w/ cable", 50)).places[-1].power == 50


@pytest.mark.parametrize(
    ("odd", "other", "warning"),
    [
        ("1.200", "800", "1.200 was read as 1.2,"),
        ("1,200", "0,5", "1,200 was read as 1200,"),
        ("1.200", "0.5", None),
        ("1,200", "800", None),
        ("1.234", "8", None),
    ],
)
def test_a_demand_that_may_hold_a_thousands_mark_must_agree_with_the_others(odd, other, warning):
    rows = f"D;depot;52.1;5.1;\nA;customer;52.2;5.2;{odd}\nB;customer;52.3;5.3;{other}\n"
    notes = " ".join(table(f"name;type;lat;lon;demand\n{rows}").notes)
    assert warning in notes if warning else "was read as" not in notes


def test_a_pair_with_its_longitude_first_keeps_its_rows_decimal_comma():
    day = table("name;type;lon/lat;demand\nD;depot;5,1 52,1;\nA;customer;5,2 52,2;1.200\n")
    assert (day.places[1].spot, day.places[1].demand) == ((52.2, 5.2), 1200)


def test_a_saved_place_on_whole_degrees_keeps_figures_with_three_decimals():
    rows = "D,depot,52.0,5.0,,22,1.759\nA,customer,52.0,6.0,1.234,,\n"
    day = table(f"name,type,lat,lon,demand,power,fuel price\n{rows}")
    assert read_bytes(csv_table(day), "day.csv").places == day.places
