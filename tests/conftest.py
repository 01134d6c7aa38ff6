import pytest
from hypothesis import HealthCheck, settings

from tests.kernels import compile_kernels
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


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session):
    """Before any workers start, or each would compile for itself while the other's tests wait."""
    if session.config.getoption("numprocesses", None):
        compile_kernels()


@pytest.fixture(scope="session")
def shared():
    """The folder beside the checkout that holds the public benchmark files and their checkers."""
    if not (SHARED / "instances").is_dir():
        unavailable("the public benchmark files are not in ../shared")
    return SHARED
