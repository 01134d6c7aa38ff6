"""Each unserved customer's reason and, on request, the least range or shift that serves it."""

import math

import streamlit as st

from gvrp.dashboard import text
from gvrp.dashboard.inspect.draft import Draft
from gvrp.model.instance import Instance
from gvrp.model.unserved import remedy, shut_out
from gvrp.model.wording import duration_text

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
    if wanted and slot.button("Find the least range or shift for each"):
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


def remedy_text(instance: Instance, customer: int) -> str:
    """Rounded up, so that the figures shown are enough."""
    alone = remedy(instance, customer)
    reach, hours, joint = alone.range, alone.shift_hours, " or "
    if reach is None and hours is None:
        reach, joint = remedy(instance.with_figures(shift_hours=math.inf), customer).range, " and "
        if reach is None:
            return "No range or shift would serve it."
        hours = remedy(instance.with_figures(range=reach), customer).shift_hours
    needs = []
    if reach is not None:
        needs.append(f"a range of {math.ceil(10 * reach) / 10:,.1f} {instance.unit}")
    if hours is not None:
        needs.append(f"a shift of {duration_text(instance, math.ceil(60 * hours))}")
    return f"Needs {joint.join(needs)}."
