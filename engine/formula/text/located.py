"""Text that remembers, through every rewriting, where in the typed original each character came from."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ...core.errors import InputError

Span = tuple[int, int]


@dataclass(frozen=True)
class LocatedText:
    text: str
    origins: tuple[Span, ...]  # one for each character, and one for the end of the text

    @staticmethod
    def of(typed: str) -> "LocatedText":
        return LocatedText(typed, tuple((index, index + 1) for index in range(len(typed) + 1)))

    def position(self, index: int = 0) -> int:
        return self.origins[index][0]

    def span(self) -> Span:
        """The slice of the original that this text stands for."""
        return self.position(), self.origins[len(self.text) - 1][1]

    def error(self, message: str, index: int = 0) -> InputError:
        return InputError(message, position=self.position(index))

    def cut(self, start: int, end: int | None = None) -> "LocatedText":
        end = len(self.text) if end is None else end
        return LocatedText(self.text[start:end], self.origins[start : end + 1])

    def stripped(self, also_at_end: str = "") -> "LocatedText":
        end = len(self.text.rstrip().rstrip(also_at_end).rstrip())
        return self.cut(end - len(self.text[:end].lstrip()), end)

    def replace(self, pattern: re.Pattern[str] | str, new: Callable[[re.Match[str]], str] | str) -> "LocatedText":
        r"""Like re.sub. What a template copies with \1 keeps its own origin."""
        matches = re.finditer(pattern, self.text) if isinstance(pattern, str) else pattern.finditer(self.text)
        if isinstance(new, str):
            return self.spliced((*match.span(), self._expanded(match, new)) for match in matches)
        return self.spliced((*match.span(), new(match)) for match in matches)

    def within(self, pattern: re.Pattern[str], change: Callable[["LocatedText"], "LocatedText"]) -> "LocatedText":
        """Change only the parts that the pattern matches."""
        return self.spliced((*match.span(), change(self.cut(*match.span()))) for match in pattern.finditer(self.text))

    def spliced(self, changes: Iterable[tuple[int, int, "LocatedText | str"]]) -> "LocatedText":
        """Put new text in place of each slice. The slices come in order."""
        pieces: list[str] = []
        origins: list[Span] = []
        done = 0
        for start, end, new in changes:
            piece = self._in_place_of(start, end, new) if isinstance(new, str) else new
            pieces += [self.text[done:start], piece.text]
            origins += self.origins[done:start] + piece.origins[: len(piece.text)]
            done = end
        return LocatedText("".join(pieces) + self.text[done:], (*origins, *self.origins[done:])) if pieces else self

    def _in_place_of(self, start: int, end: int, text: str) -> "LocatedText":
        return LocatedText(text, ((self.position(start), self.origins[max(start, end - 1)][1]),) * (len(text) + 1))

    def _expanded(self, match: re.Match[str], template: str) -> "LocatedText":
        whole = self._in_place_of(*match.span(), "").origins[0]
        text = ""
        origins: list[Span] = []
        for index, part in enumerate(re.split(r"\\(\\|\d)", template)):
            is_group = index % 2 and part.isdigit()
            piece = match[int(part)] or "" if is_group else part
            origins += self.origins[slice(*match.span(int(part)))] if is_group else (whole,) * len(piece)
            text += piece
        if text.strip():  # the new text as a whole stands for all of the old
            first, last = len(text) - len(text.lstrip()), len(text.rstrip()) - 1
            origins[first] = (whole[0], origins[first][1])
            origins[last] = (origins[last][0], whole[1])
        return LocatedText(text, (*origins, whole))


def depths(text: str) -> list[int]:
    """How many brackets are open around each character. A bracket itself counts as outside."""
    result, depth = [], 0
    for character in text:
        depth -= character in ")]}"
        result.append(depth)
        depth += character in "([{"
    return result


def matches_outside_brackets(pattern: re.Pattern[str], text: str) -> list[re.Match[str]]:
    depth = depths(text)
    return [match for match in pattern.finditer(text) if not depth[match.start()]]


def closing(text: str, opening: int) -> int | None:
    """Where the bracket at `opening` is closed."""
    depth = 0
    for bracket in re.compile(r"[()\[\]{}]").finditer(text, opening):
        depth += 1 if bracket[0] in "([{" else -1
        if depth == 0:
            return bracket.start()
    return None


def split_outside_brackets(source: LocatedText, separator: str) -> list[LocatedText]:
    depth = depths(source.text)
    cuts = [index for index, character in enumerate(source.text) if character == separator and not depth[index]]
    return [source.cut(start + 1, end) for start, end in zip([-1, *cuts], [*cuts, len(source.text)], strict=True)]
