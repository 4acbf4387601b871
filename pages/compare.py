"""The compare page's tabs. Only the open one is computed."""

import streamlit as st

from ui.widgets.compare.brackets_tab import brackets_tab
from ui.widgets.compare.conditioning_tab import conditioning_tab
from ui.widgets.compare.opening import FIRST_FUNCTION, TABS, open_link
from ui.widgets.compare.profile_tab import profile_tab
from ui.widgets.compare.race_tab import race_tab
from ui.widgets.form import Form

_SHOW = {"race": race_tab, "brackets": brackets_tab, "profile": profile_tab, "conditioning": conditioning_tab}
_OF_ONE_FUNCTION = ("f", "start", "interval", "view", "begin")


def compare() -> None:
    form = Form("compare", open_link)

    def change_function() -> None:
        """Each tab has a function of its own, which waits while another tab is open."""
        shelved = st.session_state.setdefault("compare-functions", {})
        shelved[form.link["tab"]] = {name: form.values.pop(name) for name in _OF_ONE_FUNCTION if name in form.values}
        tab = form.values["tab"]
        form.load(form.values | (shelved.get(tab) or FIRST_FUNCTION.get(tab, {})))

    with st.container(key="compare"):
        tab = form.choice(
            "tab", "What to compare", TABS, "race", then=change_function,
            widget=st.segmented_control, required=True, label_visibility="collapsed",
        )  # fmt: skip
        form.show_notices()
        _SHOW[tab](form)


compare()
