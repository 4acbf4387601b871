"""The registry of methods: every Method that a module in this folder defines."""

from ..entries import Method, methods_in

# A method that is not named here comes at the end of its family, and a new family comes last.
_COURSE_ORDER = (
    "exhaustive", "dichotomous", "fibonacci", "golden-section",
    "quadratic-fit", "golden-quadratic", "brent",
    "bisection", "newton-1d", "secant", "cubic-fit",
    "steepest-descent", "scaled-descent", "coordinate-descent",
    "conjugate-directions", "conjugate-gradient",
    "newton", "modified-newton",
    "trust-region", "levenberg-marquardt",
    "gauss-newton", "damped-gauss-newton",
    "bfgs", "dfp", "sr1", "l-bfgs",
    "hooke-jeeves", "powell", "powell-safeguarded", "nelder-mead",
    "momentum", "nesterov", "adagrad", "rmsprop", "adam",
    "projected-gradient", "active-set", "penalty", "barrier", "augmented-lagrangian", "sqp",
)  # fmt: skip


def _in_course_order(found: dict[str, Method]) -> dict[str, Method]:
    methods = [found[name] for name in dict.fromkeys([*_COURSE_ORDER, *found])]
    families = [method.family for method in methods]
    return {method.name: method for method in sorted(methods, key=lambda method: families.index(method.family))}


METHODS = _in_course_order(methods_in(__name__))
