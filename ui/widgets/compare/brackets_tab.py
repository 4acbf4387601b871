"""How many evaluations does each interval method need?"""

import streamlit as st

from engine import METHODS, InputError
from engine.univariate.sectioning import LENGTHS

from ...links.compare import ACCURACY
from ...links.link import address, as_text
from ...scenes.compare.brackets import DELTA_SHARE, MOST_PLANNED, contenders
from ...server.scene_cache import in_worker
from ..form import Form
from ..formula import formula_row
from ..options import option_field
from ..player import keep_address
from ..results import line, markdown_table, show_lines


def brackets_tab(form: Form) -> None:
    objective = formula_row(form)
    with st.sidebar:
        interval = form.text("interval", "Interval")
        chosen: dict[str, float] = {}
        option_field(form, ACCURACY, chosen)
        st.caption(ACCURACY.help)
    form.show_notices()
    keep_address(form)
    if objective is None or form.has_errors:
        return
    try:
        accuracy = float(chosen["accuracy"])
        asked = {"f": objective.text, "interval": interval, "accuracy": as_text(accuracy)}
        first, records = in_worker(contenders, asked, is_slow=True)
    except InputError as error:
        form.complain(error)
        return
    chart, table = st.columns([6, 5], gap="medium")
    traces, rows = [], []
    for i, (name, (lengths, needed, link)) in enumerate(records.items()):
        title, known, delta = METHODS[name].title, LENGTHS.get(name), DELTA_SHARE * first
        traces.append(line(i, title, list(lengths), list(lengths.values())))
        predicted = None
        if known:
            counts = [n for n in lengths if n % known.stride == 0 and n]
            formula = [known.after(n, first, delta) for n in counts]
            traces.append(
                line(i, known.formula, counts, formula, dash="dot", width=7) | {"opacity": 0.3, "showlegend": False}
            )
            predicted = known.evaluations_for(2 * accuracy * first, first, delta)
        by_formula = f"{known.formula}, so {f'{predicted:,}' if predicted else 'never'}" if known else "depends on f"
        otherwise = "too many to run" if predicted and predicted > MOST_PLANNED else "not reached"
        rows.append([title, f"[{f'{needed:,}' if needed else otherwise}]({address(link)})", by_formula])
    with chart:
        show_lines(
            traces, {"title": {"text": "evaluations of f"}}, {"title": {"text": "bracket length"}, "type": "log"}, 520
        )
    table.markdown(markdown_table(("Method", "Evaluations needed", "By its formula"), rows))
    table.caption(
        "Marks are real runs, and the pale dotted bands are the formulas. Dichotomous search uses δ = "
        f"{DELTA_SHARE} L₀, "
        "so its bracket never gets shorter than that. A number opens its run."
    )
