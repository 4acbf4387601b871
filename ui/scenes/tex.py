"""Plain text with symbols, such as a line of pseudo-code, as words and LaTeX. Nothing in the text need be marked."""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from engine.formula.words import GREEK

_LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉₋₊ₖₙᵢⱼₘ", "0123456789-+knijm", strict=True))
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾ᵀⁿᵏ*", "0123456789-+()Tnk*", strict=True))
_COMMANDS = {
    **{letter: f"\\{name} " for name, letter in GREEK.items()},
    **{letter.upper(): f"\\{name.title()} " for name, letter in GREEK.items() if letter in "γδθλξπσυφψω"},
    "ε": r"\varepsilon ", "φ": r"\varphi ", "∇": r"\nabla ", "∂": r"\partial ",
    "−": "-", "–": "-", "—": "-", "‖": r"\|", "≈": r"\approx ", "∞": r"\infty ", "′": "'", "″": "''", "‴": "'''",
    "√": r"\surd ", "×": r"\times ", "÷": r"\div ", "·": r"\cdot ", "±": r"\pm ", "∓": r"\mp ", "≠": r"\ne ",
    "½": r"\frac{1}{2}", "¼": r"\frac{1}{4}", "¾": r"\frac{3}{4}", "≤": r"\le ", "≥": r"\ge ", "→": r"\to ",
    "←": r"\gets ", "°": r"{}^\circ ", "…": r"\dots ", "%": r"\%", "_": r"\_", "&": r"\&", "#": r"\#", "$": r"\$",
    "{": r"\{", "}": r"\}", "^": r"\hat{\ }", "~": r"\sim ", "\\": r"\backslash ", ":": r"{:}",
}  # fmt: skip
_ESCAPES = {"’": "'", "–": "--", "“": "``", "”": "''"}
_LETTER = "A-Za-zà-öø-ÿ"
# Two letters such as Hp are a product, unless they begin a sentence.
_WORD = re.compile(
    rf"[(“]?(?![A-Z][a-z]\W*$)[{_LETTER}][{_LETTER}'’–-]*[{_LETTER}][,.:;)”]*|A[nst]|I[fnst]|[NSDG]o[,.]?|O[fnr]|To|By|L-BFGS"
)
_AFTER_THE_POINT_A = {"and", "or", "to", "is", "with"}
_OPERATORS = "←→=<>≤≥≈≠+−∓±×·/"
_LONGEST_UNBROKEN = 50


class Piece(NamedTuple):
    text: str
    is_formula: bool  # then the text is LaTeX


@lru_cache(4096)
def pieces(text: str) -> tuple[Piece, ...]:
    chunks = text.split()
    is_word = [bool(_WORD.fullmatch(chunk)) for chunk in chunks]
    for i, chunk in enumerate(chunks[:-1]):
        is_word[i] |= chunk in ("a", "A") and is_word[i + 1] and chunks[i + 1] not in _AFTER_THE_POINT_A
    found: list[Piece] = []
    for are_words, group in groupby(zip(chunks, is_word, strict=True), key=lambda pair: pair[1]):
        run = " ".join(chunk for chunk, _ in group)
        formula = "" if are_words else run.rstrip(",.:;")
        before = "{}" * bool(found and re.match("[+−] ", formula))  # after a word, as in "low + high", it is no sign
        found += [Piece(before + mathematics(formula), True)] * bool(formula)
        found.append(Piece(run[len(formula) :] + " ", False))
    return tuple(found)


def as_paragraph(text: str) -> str:
    """For a LaTeX document. Letters that have no command here stay as they are."""
    parts = (
        f"${part}$" if is_formula else "".join(_ESCAPES.get(c, c) for c in part) for part, is_formula in pieces(text)
    )
    paragraph = "".join(parts).strip()
    return paragraph.replace(",\\ ", r",\allowbreak\ ") if len(text) > _LONGEST_UNBROKEN else paragraph


def as_formula(text: str) -> str:
    """For a place inside a formula."""
    return "".join(part if is_formula else rf"\textrm{{{part}}}" for part, is_formula in pieces(text))


def mathematics(text: str) -> str:
    text = re.sub(rf"(?<=[{_OPERATORS}]) | (?=[{_OPERATORS}])", "", unicodedata.normalize("NFC", text))
    tokens = re.findall(rf"(?<=\d)e−?\d+|[{''.join(_LOWERED)}]+|[{''.join(_RAISED)}]+|[A-Za-z]+(?!̂)ᵀ?|.̂?", text)
    latex = "".join(map(_token, tokens))
    latex = re.sub(r"\\(lambda|alpha) \\textrm\{(min|max)\}", r"\\\1_{\\\2}", latex)
    latex = latex.replace(r"\|\infty ", r"\|_\infty ")
    return re.sub(r"\\surd ((?:\\hat\{\w\}|\w)(?:_\{\w+\})?|\(.*\)$)", r"\\sqrt{\1}", latex)


def symbol(character: str) -> str:
    """The mathematics for a Greek letter, a sign, or a lowered or raised character. Empty for any other."""
    if character in _LOWERED or character in _RAISED:
        return "{}" + _token(character)
    return _COMMANDS.get(character, "")


def _token(token: str) -> str:
    for sign, letters in (("_", _LOWERED), ("^", _RAISED)):
        if token[0] in letters:
            return f"{sign}{{{''.join(letters[c] for c in token)}}}"
    if re.fullmatch(r"e−?\d+", token):
        return rf"{{\times}}10^{{{token[1:].replace('−', '-')}}}"
    if re.fullmatch("[A-Za-z]?[a-z]{3,}|[a-z]{3}|ln", token):
        return rf"\textrm{{{token}}}"
    if token == " ":
        return "\\ "
    if token in _COMMANDS:
        return _COMMANDS[token]
    if (apart := unicodedata.normalize("NFD", token))[1:] == "\N{COMBINING CIRCUMFLEX ACCENT}":
        return rf"\hat{{{_token(apart[0])}}}"
    return token.replace("ᵀ", "^{T}")
