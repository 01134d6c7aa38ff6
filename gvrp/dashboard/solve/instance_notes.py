"""Under the instance: who cannot be served, and what the reader had to say."""

import pandas as pd
import streamlit as st

from gvrp.dashboard import text
from gvrp.dashboard.solve.view import View
from gvrp.model.unserved import shut_out
from gvrp.model.wording import counted


def show_unserved(view: View) -> None:
    unserved = view.run.result.best.unserved if view.run else shut_out(view.instance).values()
    if not unserved:
        return
    verb = "not served" if view.run else "cannot be served"
    label = f"{counted(len(unserved), 'customer')} {verb}: see why"
    with st.popover(label, icon=":material/warning:", width="stretch"):
        rows = pd.DataFrame([(each.id, each.reason) for each in unserved])
        st.dataframe(rows.set_axis(["Customer", "Why"], axis=1), hide_index=True, width=700)
        st.caption("After a run, Inspect gives the least range or shift that would serve each.")


def show_reading_notes(view: View) -> None:
    if notes := view.instance.notes:
        label = f"{counted(len(notes), 'note')} on this file"
        with st.popover(label, icon=":material/info:", width="stretch"):
            for note in notes:
                st.markdown(text.plain(note))
