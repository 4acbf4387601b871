"""Compare: a race, bracket lengths, a test set, and conditioning. Only the open tab is computed."""

import streamlit as st

from ui.links.compare import TAB, on_another_tab
from ui.widgets.compare.brackets_tab import brackets_tab
from ui.widgets.compare.conditioning_tab import conditioning_tab
from ui.widgets.compare.profile_tab import profile_tab
from ui.widgets.compare.race_tab import race_tab
from ui.widgets.form import Form

TABS = {"race": race_tab, "brackets": brackets_tab, "profile": profile_tab, "conditioning": conditioning_tab}


def change_tab() -> None:
    kept = st.session_state.setdefault("compare-tabs", {})
    kept[form.link["tab"]] = dict(form.values)
    form.load(on_another_tab(form.values, form.values["tab"], kept.get(form.values["tab"], {})))
    form.memory.notices.clear()


form = Form()
with st.container(key="compare"):
    tab = form.choice(
        "tab", TAB.label, TAB.titles, TAB.default,
        then=change_tab, widget=st.segmented_control, required=True, label_visibility="collapsed",
    )  # fmt: skip
    TABS[tab](form)
