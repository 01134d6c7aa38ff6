"""Each unserved customer's reason and, on request, the least range or shift that serves it."""

import streamlit as st

from gvrp.dashboard import text
from gvrp.dashboard.inspect.draft import Draft
from gvrp.model.unserved import shut_out
from gvrp.studies.what_if import remedy_text

LIST_HEIGHT = 310


def show_unserved(draft: Draft) -> None:
    instance, unserved = draft.evaluation.instance, draft.evaluation.unserved
    if not unserved:
        st.caption("Every customer is served.")
        return
    wanted = [
        each.place
        for each in unserved
        if each.place in shut_out(instance) and each.place not in draft.remedies
    ]
    slot = st.empty()
    if wanted and slot.button("Find the range or shift that each would need"):
        for count, customer in enumerate(wanted):
            slot.progress(count / len(wanted), f"Customer {count + 1} of {len(wanted)}")
            draft.remedies[customer] = remedy_text(instance, customer)
        slot.empty()
    entries = (
        f"**{text.plain(each.id.strip())}**: {text.plain(each.reason)}."
        + (f"  \n**{draft.remedies[each.place]}**" if each.place in draft.remedies else "")
        for each in unserved
    )
    with st.container(height=LIST_HEIGHT, border=False, key="unserved"):
        st.markdown("\n\n".join(entries))
