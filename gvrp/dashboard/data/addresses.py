"""Look up the draft's addresses, when the visitor asks."""

import pandas as pd
import streamlit as st

from gvrp.dashboard import text
from gvrp.dashboard.data.page_state import DataState
from gvrp.formats.geocoding import CREDIT, SECONDS_APART, Geocoder, default_server
from gvrp.model.errors import InputError
from gvrp.model.wording import counted


def offer_geocoding(page: DataState) -> None:
    waiting = sum(entry.awaits_coordinates for entry in page.draft.entries)
    if waiting:
        _offer(page, waiting)
    if page.lookups:
        failures = sum(result.startswith("Failed") for *_, result in page.lookups)
        title = f"Addresses: {len(page.lookups) - failures:,} found, {failures:,} failed"
        with st.expander(title, expanded=bool(failures and waiting)):
            rows = sorted(page.lookups, key=lambda row: not row[2].startswith("Failed"))
            st.dataframe(pd.DataFrame(rows, columns=["row", "address", "result"]), hide_index=True)
            st.caption(f"Correct failures in the table, or type their coordinates. {CREDIT}")


def _offer(page: DataState, waiting: int) -> None:
    # On a shared dashboard, visitors must not choose where the machine sends requests.
    private = st.get_option("server.address") in ("127.0.0.1", "localhost", "::1")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        typed = st.text_input(
            "Address search server (Nominatim)",
            default_server(),
            disabled=not private,
            help="GVRP_GEOCODER sets the default, and on a shared dashboard the only choice.",
        )
        asked = st.button("Send the addresses", type="primary")
    st.caption(
        f"**The addresses leave this machine** for that server, without the names. It takes one "
        f"address a second: about {text.duration(waiting * SECONDS_APART)} for "
        f"{counted(waiting, 'row')}."
    )
    if asked:
        try:
            _look_up(page, Geocoder(typed if private else default_server()), waiting)
        except InputError as error:
            st.error(text.plain(error))
        else:
            st.rerun()


def _look_up(page: DataState, geocoder: Geocoder, waiting: int) -> None:
    draft, entries = page.draft, list(page.draft.entries)
    bar, page.lookups = st.progress(0.0, "Looking up"), []
    st.button("Stop", help="Keeps what has been found so far.")
    try:
        for done, lookup in enumerate(geocoder.look_up(draft.entries), start=1):
            entries[lookup.position] = lookup.entry
            result = f"Failed: {lookup.failure}" if lookup.failure else f"Found: {lookup.match}"
            page.lookups.append((lookup.entry.label, lookup.entry.address, result))
            bar.progress(done / waiting, f"Looking up: {done:,} of {waiting:,}")
    finally:
        # Any click ends the loop. An edit made meanwhile wins, as the cache has the answers.
        if page.draft is draft:
            page.change(draft.with_entries(entries))
