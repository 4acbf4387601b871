"""The names a formula may use, and how a run of letters such as `xsin` or `x1x2` splits up."""

import re
from collections.abc import Iterable
from typing import NamedTuple

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi chi psi omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξρστυφχψω", strict=True))

_ONE_ARGUMENT = (
    "sqrt cbrt exp expm1 log1p log2 log10 exp2 square sin cos tan cot sec csc asin acos atan acot "
    "asec acsc sinh cosh tanh coth sech csch asinh acosh atanh acoth asech acsch sinc abs sign floor "
    "ceiling frac normsinc relu sigmoid softplus erfi ei si ci "
    "negative reciprocal radians degrees sind cosd tand trunc round "
    "erf erfc erfinv gamma loggamma digamma factorial lambertw not s "
    "abs2 mean eye inv length transpose"
)
_TWO_ARGUMENTS = (
    "atan2 hypot logaddexp pow root real_root mod beta binomial polygamma besselj bessely besseli besselk eq ne lt "
    "le gt ge subtract divide dot crossprod"
)
MANY = 1_000
# The least and the most arguments that each function takes.
ARITY = {
    **dict.fromkeys(_ONE_ARGUMENT.split(), (1, 1)),
    **dict.fromkeys(_TWO_ARGUMENTS.split(), (2, 2)),
    **dict.fromkeys(("log", "heaviside", "rational", "norm", "ones", "zeros"), (1, 2)),
    **dict.fromkeys(("and", "or", "add", "mul", "diff", "integrate"), (2, MANY)),
    **dict.fromkeys(("max", "min", "sum", "product", "piecewise", "list", "diag", "rbind", "cbind"), (1, MANY)),
    "angles": (1, MANY),  # ⟨…⟩
    **dict.fromkeys(("where", "clip"), (3, 3)),
}
_ALIASES = {
    **{f"arc{name[1:]}": name for name in ARITY if re.fullmatch("a(sin|cos|tan|cot|sec|csc).?", name)},
    "arsinh": "asinh", "arcosh": "acosh", "artanh": "atanh", "tg": "tan", "cosec": "csc",
    "ln": "log", "lg": "log10", "fabs": "abs", "absolute": "abs", "sgn": "sign", "ceil": "ceiling",
    "maximum": "max", "fmax": "max", "minimum": "min", "fmin": "min", "power": "pow",
    "lgamma": "loggamma", "gammaln": "loggamma", "nthroot": "real_root", "summation": "sum",
    "expit": "sigmoid", "clamp": "clip", "multiply": "mul", "expi": "ei",
    "prod": "product", "integer": "s", "float": "s", "float64": "s", "rint": "round",
    "truedivide": "divide", "floatpower": "pow", "remainder": "mod", "deg2rad": "radians", "rad2deg": "degrees",
    **dict.fromkeys(("matrix", "array", "asarray", "vector", "tensor", "immutablematrix"), "list"),
    "inner": "dot", "matmul": "dot", "dotproduct": "dot", "total": "sum", "len": "length", "numel": "length",
    "identity": "eye", "identitymatrix": "eye", "diagonal": "diag", "diagonalmatrix": "diag", "inverse": "inv",
    "derivative": "diff", "integral": "integrate", "int": "integrate", "ifelse": "where", "pmax": "max", "pmin": "min",
}  # fmt: skip
# Names that are ordinary variables unless a bracket follows.
_ALSO_VARIABLES = {
    "s", "gamma", "beta", "power", "product", "root", "eq", "ne", "lt", "le", "gt", "ge", "ei", "si", "ci",
    "radians", "degrees", "sind", "cosd", "tand", "angles",
}  # fmt: skip
# These are variables even before a bracket, if they also stand alone.
OFTEN_VARIABLES = {
    "abs2", "mean", "eye", "inv", "length", "transpose", "dot", "ones", "zeros", "diff", "list", "diag", "matrix",
    "array", "vector", "tensor", "inner", "total", "len", "identity", "diagonal", "inverse", "derivative", "integral",
    "int", "pmax", "pmin",
}  # fmt: skip
_COMMON = ("sin", "cos", "tan", "exp", "log", "ln", "sqrt", "abs", "max", "min", "sum", "norm")
_GOALS = ("minimize", "maximize", "minimise", "maximise", "argmin", "argmax")
_PROSE = {
    "the", "find", "function", "solve", "consider", "using", "start", "starting", "from", "subject", "and", "over",
    "of", "in", "is",
}  # fmt: skip
CONSTANTS = ("pi", "eulergamma", "goldenratio", "true", "false")
NOT_OFFERED = {
    **dict.fromkeys(("zeta", "li", "airyai", "airybi", "polylog"), "The reference lists those that are."),
    **dict.fromkeys(("limit", "det", "trace", "grad", "gradient"), "Work it out, and type the result."),
    **dict.fromkeys(("linspace", "arange", "range", "seq"), "Type the list, as in [0, 1, 2]."),
    **dict.fromkeys(("Symbol", "symbols"), "A letter is a variable as it stands."),
    **dict.fromkeys(("re", "im", "arg", "conjugate"), "Every variable is real."),
}
_INSIDE_WORDS = (
    "(?:arc)?(?:sinh|cosh|tanh|sin|cos|tan)|sqrt|exp|log10|log2|log|ln|abs|pi|"
    "alpha|beta|gamma|delta|theta|lambda|sigma|omega"
)
_PIECE = re.compile(rf"(?i:{_INSIDE_WORDS})|[A-Za-z]\d*")
_USUAL_VARIABLES = set("xyzuvwtXYZ")
_SIGMA_COUNTER = re.compile(r"\\(?:sum|prod)_([a-z])\{")
_SPAN = re.compile(r",\s*[(\[{]\s*([A-Za-z][A-Za-z0-9]*)\s*(?=,)")


class Vocabulary(NamedTuple):
    """What the rest of a problem says about the names in one of its expressions."""

    declared: tuple[str, ...]  # by a heading
    defined: frozenset[str]
    functions: frozenset[str]  # those defined with parameters
    numbers: frozenset[str]  # those defined as plain numbers
    counters: frozenset[str]
    has_lists: bool


def counters_in(text: str) -> set[str]:
    """The names that count the terms of a sum: each begins a bracket of three items, as in (i, 1, 3)."""
    counters = set(_SIGMA_COUNTER.findall(text))
    for span in _SPAN.finditer(text) if re.search("(?i)sum|prod", text) else ():
        depth = commas = 0
        for character in text[span.end() : span.end() + 200]:
            depth += (character in "([{") - (character in ")]}")
            commas += character == "," and depth == 0
            if depth < 0:
                break
        if commas == 2:
            counters.add(span[1])
    return counters


def function_named(word: str, *, called: bool) -> str | None:
    """The function that a word names, in any letter case."""
    lower = word.lower()
    if (not called and (lower in _ALSO_VARIABLES or lower in OFTEN_VARIABLES)) or word == "s":
        return None
    name = _ALIASES.get(lower, lower)
    return name if name in ARITY else None


def is_known(word: str) -> bool:
    """Whether it is a function's name or a Greek letter's, and too long to be a product of two letters."""
    return len(word) > 2 and (word.lower() in GREEK or function_named(word, called=True) is not None)


def split(word: str, declared: tuple[str, ...]) -> list[str]:
    """The factors of a word: `xy` is x·y and `xsin` is x·sin, while `width` stays whole."""
    if word in declared or word.rstrip("0123456789").lower() in GREEK:
        return [word]
    if declared:
        known = "|".join(sorted(map(re.escape, declared), key=len, reverse=True))
        pieces = re.findall(rf"(?i:{_INSIDE_WORDS})|{known}|e", word)
        if "".join(pieces) == word:
            return pieces
    pieces = _PIECE.findall(word)
    if "".join(pieces) != word and not re.fullmatch(rf"(?i:{_INSIDE_WORDS})\d+[a-z]?", word):
        return [word]
    pieces = re.findall(rf"{_PIECE.pattern}|\d+", word)
    unusual = [p for p in pieces if len(p) == 1 and p.isalpha() and p not in _USUAL_VARIABLES]
    if unusual[-1:] == ["e"] and pieces[-1] == "e" and len(unusual) == 1:
        unusual = []
    spells_a_product = (
        not unusual
        or len(pieces) == 2
        or unusual == pieces[:1]
        or word in "abcd pqrs"
    )  # fmt: skip
    return pieces if spells_a_product else [word]


def split_defined(word: str, vocabulary: Vocabulary) -> list[str] | None:
    """The factors of a word that holds defined names, such as `Ax` or `kxy`."""
    if not any(name in word for name in vocabulary.defined):
        return None
    known = sorted({*vocabulary.defined, *vocabulary.declared, *vocabulary.counters}, key=len, reverse=True)
    stems = "|".join(re.escape(name) + r"\d*" * name.isalpha() for name in known)
    pieces = re.findall(rf"(?i:{_INSIDE_WORDS})|{stems}|[xyzuvwt]\d*|e", word)
    if word.lower() in GREEK or "".join(pieces) != word:
        return None
    return pieces


def suggestion(word: str, known: tuple[str, ...] = ()) -> str:
    """A hint at the function that a misspelt name was meant to be, or nothing."""
    meant = likely(word, (*_COMMON, *known, *_GOALS, *ARITY, *_ALIASES))
    return f" Did you mean {meant}?" if meant else ""


def why_no_variable(word: str, *, is_before_a_value: bool) -> str | None:
    """Why a word cannot be a variable, if it cannot."""
    if word.lower() in _GOALS:
        return f"“{word}” belongs at the start of the function, and only once."
    if is_before_a_value and (goal := likely(word, _GOALS)):
        return f"“{word}” is not a word that can be read. Did you mean {goal}?"
    if is_before_a_value and word.lower() in _PROSE:
        return f"“{word}” is not part of a formula. Type only the function, its goal and its definitions."
    return None


def note_on_whole(word: str, *, is_a_factor: bool) -> str | None:
    """A note on a long variable that may have been meant as something else."""
    if len(stem := word.rstrip("0123456789")) == 1 or stem.lower() in GREEK:
        return None
    meant = likely(word, _COMMON) if len(word) > 2 else None
    if not (is_a_factor or meant or not word[1:].islower()):
        return None
    return f"{word} is read as one variable." + (f" Did you mean {meant}?" if meant else "")


def likely(word: str, known: Iterable[str]) -> str | None:
    """The nearest of the known words, and the earliest of those that are equally near."""
    word = word.lower()
    allowed = 0 if len(word) < 2 else 1 if len(word) < 6 else 2
    near = [name for name in known if abs(len(name) - len(word)) <= allowed and len(name) > 1]
    best = min(near, key=lambda name: (_edit_distance(word, name), sorted(word) != sorted(name)), default=None)
    return best if best and _edit_distance(word, best) <= allowed else None


def _edit_distance(a: str, b: str) -> int:
    """How many letters must be added, dropped, changed or swapped: the Damerau–Levenshtein distance."""
    table = [[max(i, j) for j in range(len(b) + 1)] for i in range(len(a) + 1)]
    for i in range(1, len(a) + 1):
        for j in range(1, len(b) + 1):
            table[i][j] = min(table[i - 1][j] + 1, table[i][j - 1] + 1, table[i - 1][j - 1] + (a[i - 1] != b[j - 1]))
            if i > 1 and j > 1 and a[i - 2 : i] == b[j - 2 : j][::-1]:
                table[i][j] = min(table[i][j], table[i - 2][j - 2] + 1)
    return table[-1][-1]
