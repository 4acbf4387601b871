"""Fill the compare page from a link, keeping all of it that can be used."""

from collections.abc import Callable

from engine import METHODS
from engine.formula.points import read_interval, read_point
from engine.options import MAX_ITERATIONS, TOLERANCE
from engine.parameters import Choice, Number, Parameter
from engine.setup import METHOD

from ...links.entrants import LETTERS, entrants
from ...links.link import as_text, read_view
from ...links.runs import try_objective
from ...scenes.compare import conditioning
from ...scenes.compare.profile import COSTS
from ..form import Form
from ..options import usable_options

TABS = {"race": "Race", "brackets": "Brackets", "profile": "Test set", "conditioning": "Conditioning"}
_ROSENBROCK = {"f": "100*(y - x^2)^2 + (1 - x)^2", "start": "-1.2, 1", "view": "-1.7, 1.7, -0.6, 1.7"}
FIRST_FUNCTION = {"race": _ROSENBROCK, "brackets": {"f": "0.5 - x*exp(-x^2)", "interval": "0, 2"}}
SEVERAL = ("steepest-descent", "conjugate-gradient", "bfgs", "trust-region", "nelder-mead", "powell-safeguarded")
ONE = ("golden-section", "quadratic-fit", "brent", "secant", "cubic-fit", "fibonacci")

_SETTINGS: tuple[Parameter, ...] = (
    Choice("tab", "", None, "", titles=TABS),
    Choice("cost", "", None, "", titles=COSTS),
    *conditioning.SETTINGS,
    Number("accuracy", "", None, "", low=1e-9, high=0.25, closed=(1e-9, 0.25)),
    TOLERANCE,
    MAX_ITERATIONS,
)


def open_link(form: Form, link: dict[str, str]) -> None:
    for parameter in _SETTINGS:
        form.keep(link, parameter.name, _reader(parameter))
    first = FIRST_FUNCTION.get(form.values.setdefault("tab", "race"), {})
    link = link if "f" in link else first | link
    if "f" in link:
        form.values["f"] = link.pop("f")
    objective = try_objective(form.values.get("f", "x + y"))
    variables = objective.variables if objective else ()
    form.keep(link, "start", lambda text: read_point(text, variables) if objective else None)
    form.keep(link, "interval", read_interval)
    form.keep(link, "view", read_view)
    listed = link.pop("methods", link.pop("method", "")).split(",")
    link = {f"{letter}.method": name for letter, name in zip(LETTERS, filter(None, listed), strict=False)} | link
    for letter, own in entrants(link).items():
        form.keep(link, f"{letter}.method", lambda text: METHOD.read(text, ()))
        link = {name: text for name, text in link.items() if not name.startswith(f"{letter}.")}
        if method := METHODS.get(form.values.get(f"{letter}.method", "")):
            del own["method"]
            form.values.update(usable_options(form, method, own, variables, f"{letter}."))
    for name, text in link.items():
        form.refuse(name, text, "This page has no such setting. A set-up's own begin with its letter, as in a.method.")


def _reader(parameter: Parameter) -> Callable[[str], str]:
    def read(text: str) -> str:
        value = parameter.read(text, ())
        return as_text(float(value) if isinstance(parameter, Number) else value)

    return read
