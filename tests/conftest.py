import pytest
from hypothesis import HealthCheck, settings

from tests.support import SHARED, unavailable

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder beside the checkout that holds the public benchmark files and their checkers."""
    if not (SHARED / "instances").is_dir():
        unavailable("the public benchmark files are not in ../shared")
    return SHARED
