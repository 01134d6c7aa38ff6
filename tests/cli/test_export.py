import gvrp
from tests.inputs import gvrp_command
from tests.plans import electric_plan, valley_plan


def export(folder, evaluation, *outputs):
    gvrp.save(evaluation, folder / "plan.json")
    return gvrp_command("export", *(folder / name for name in ("plan.json", *outputs)))


def test_each_file_gets_the_format_of_its_ending(tmp_path):
    starts = {
        "a.csv": b"\xef\xbb\xbfTour,",
        "a.XLSX": b"PK",
        "a.geojson": b'{"type": "FeatureCollection"',
        "a.gpx": b"<?xml",
        "a.html": b"<!doctype html>",
        "a.json": b'{\n "format": "gvrp-plan"',
    }
    done = export(tmp_path, valley_plan(range=120), *starts)
    assert done.exit_code == 0
    assert "Warning: the plan has" in done.stderr
    assert [
        n for n, start in starts.items() if not (tmp_path / n).read_bytes().startswith(start)
    ] == []


def test_gpx_of_a_plane_is_refused_and_nothing_is_written(tmp_path):
    done = export(tmp_path, electric_plan(), "a.csv", "a.gpx")
    assert (done.exit_code, list(tmp_path.glob("a.*"))) == (2, [])
    assert "lie on a plane" in done.stderr


def test_an_unknown_ending_is_refused_with_the_known_ones(tmp_path):
    done = export(tmp_path, valley_plan(), "a.pdf")
    assert done.exit_code == 2
    assert ".xlsx" in done.stderr
