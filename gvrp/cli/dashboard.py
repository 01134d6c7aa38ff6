"""`gvrp dashboard`."""

import socket
import sys
import threading
import time
from typing import Annotated

import typer

from gvrp.bundle import ROOT
from gvrp.model.errors import InputError
from gvrp.studies.road_offers import offer

USUAL_PORTS = range(8501, 8601)


def dashboard(
    port: Annotated[
        int | None,
        typer.Option(min=1, max=65535, help="The port to listen on.", show_default="8501 or next"),
    ] = None,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open a browser, if run from a terminal.")] = True,
    roads: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE|URL", help="Offer a map extract or an OSRM server. May be repeated."
        ),
    ] = None,
) -> None:
    """Start the dashboard."""
    offer(roads or [])
    port = _free_port(host, port)

    from streamlit.runtime.pages_manager import PagesManager
    from streamlit.web import cli

    from gvrp.solvers import precompile

    # Or Streamlit would look for the first address that it is asked for among the files of pages/.
    PagesManager.uses_pages_directory = False
    precompile.start()
    opening = (host, port, browser and sys.stdout.isatty())
    threading.Thread(target=_announce, args=opening, daemon=True).start()
    flags = [f"--server.address={host}", f"--server.port={port}", "--logger.hideWelcomeMessage=1"]
    cli.main(["run", str(ROOT / "app.py"), *flags], standalone_mode=False)


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in [wanted] if wanted else USUAL_PORTS:
        try:
            socket.create_server((host, port), family=family).close()
            return port
        except OSError as error:
            cause = (error.strerror or str(error)).partition(" (")[0]
    raise InputError(f"Cannot listen on {host}, port {wanted or USUAL_PORTS[0]}: {cause}.")


def _announce(host: str, port: int, open_browser: bool) -> None:
    from streamlit import cli_util, runtime

    while not runtime.exists() or runtime.get_instance().state is runtime.RuntimeState.INITIAL:
        time.sleep(0.05)
    name = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    address = f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"
    print(f"The dashboard is at {address} (Ctrl-C ends it).", flush=True)
    if open_browser:
        cli_util.open_browser(address)
