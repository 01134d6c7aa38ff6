"""Each unserved customer's reason and, on request, the least range or shift that serves it."""

import math

import pandas as pd
import streamlit as st

from gvrp.dashboard.inspect.draft import Draft
from gvrp.model.instance import Instance
from gvrp.model.unserved import Remedy, remedy, shut_out
from gvrp.model.wording import duration_text


def show_unserved(draft: Draft) -> None:
    instance, unserved = draft.evaluation.instance, draft.evaluation.unserved
    if not unserved:
        st.caption("Every customer is served.")
        return
    wanted = [customer for customer in shut_out(instance) if customer not in draft.remedies]
    slot = st.empty()
    if wanted and slot.button("Find the least range or shift for each"):
        for count, customer in enumerate(wanted):
            slot.progress(count / len(wanted), f"Customer {count + 1} of {len(wanted)}")
            draft.remedies[customer] = remedy(instance, customer)
        slot.empty()
    rows = pd.DataFrame(
        {
            "Customer": each.id,
            **(_needs(instance, draft.remedies.get(each.place)) if draft.remedies else {}),
            "Why": each.reason,
        }
        for each in unserved
    )
    st.dataframe(rows, hide_index=True, height=min(280, 38 + 35 * len(rows)))


def _needs(instance: Instance, found: Remedy | None) -> dict[str, str]:
    """Rounded up, so that the figure shown is enough."""
    reach = shift = "none would do" if found else ""
    if found and found.range is not None:
        reach = f"{math.ceil(10 * found.range) / 10:,.1f} {instance.unit}"
    if found and found.shift_hours is not None:
        shift = duration_text(instance, math.ceil(60 * found.shift_hours))
    return {"Least range": reach, "Or least shift": shift}
