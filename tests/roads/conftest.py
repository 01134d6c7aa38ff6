import pytest

from gvrp.roads import connection, shapes, sources
from tests import town


@pytest.fixture(scope="session")
def extract(tmp_path_factory):
    return town.write_extract(tmp_path_factory.mktemp("map") / "town.osm.pbf")


@pytest.fixture(scope="session")
def prepared_cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture(autouse=True)
def fresh_start(monkeypatch, prepared_cache, tmp_path):
    """As if gvrp had just started, with a cache that is not the user's."""
    monkeypatch.setattr(sources, "_opened", {})
    monkeypatch.setattr(shapes, "_failed_at", {})
    monkeypatch.setattr(connection, "PAUSES", (0, 0))
    monkeypatch.setattr(sources, "cache_folder", lambda part: tmp_path / part)
    monkeypatch.setattr("gvrp.roads.preparation.cache_folder", lambda part: prepared_cache / part)


@pytest.fixture
def day(tmp_path):
    def written(**changes):
        path = tmp_path / "day.csv"
        path.write_text(town.day_table(**changes))
        return path

    return written


@pytest.fixture
def server():
    with town.mock_osrm() as mock:
        yield mock
