import socket
import subprocess

import pytest

from tests.browser.server import GVRP, wait_until


def test_the_dashboard_says_where_it_is_and_listens_on_one_address_only(server):
    wait_until(lambda: f"The dashboard is at {server.url}" in server.log.read_text())
    # A server on every interface would hold the port on this other loopback address too.
    try:
        socket.create_server(("127.0.0.2", 0)).close()
    except OSError:
        pytest.skip("this system has only one loopback address")
    socket.create_server(("127.0.0.2", server.port)).close()


def test_a_port_in_use_is_refused_with_the_cause():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        done = subprocess.run([*GVRP, "dashboard", "--port", port], capture_output=True, text=True)
    assert done.returncode == 2
    assert port in done.stderr and "in use" in done.stderr
