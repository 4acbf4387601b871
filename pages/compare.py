"""Compare: a race, bracket lengths, a test set, and conditioning. Only the open tab is computed."""

import streamlit as st

from ui.links.compare import TAB
from ui.links.link import only, without
from ui.widgets.compare.brackets_tab import brackets_tab
from ui.widgets.compare.conditioning_tab import conditioning_tab
from ui.widgets.compare.profile_tab import profile_tab
from ui.widgets.compare.race_tab import race_tab
from ui.widgets.form import Form

TABS = {"race": race_tab, "brackets": brackets_tab, "profile": profile_tab, "conditioning": conditioning_tab}
OF_ONE_FUNCTION = ("f", "start", "interval", "view")


def change_function() -> None:
    """Each tab has a function of its own, which is kept while another tab is open."""
    kept = st.session_state.setdefault("compare-functions", {})
    kept[form.link["tab"]] = only(form.values, *OF_ONE_FUNCTION)
    form.load(without(form.values, *OF_ONE_FUNCTION) | kept.get(form.values["tab"], {}))
    form.memory.notices.clear()


form = Form()
with st.container(key="compare"):
    tab = form.choice(
        "tab", TAB.label, TAB.titles, TAB.default,
        then=change_function, widget=st.segmented_control, required=True, label_visibility="collapsed",
    )  # fmt: skip
    TABS[tab](form)
