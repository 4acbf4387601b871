"""An `if` on a variable. The function is called once for each way through it, and the results are joined by `where`."""

from collections.abc import Callable

from ...calculus.tape import Tape

MOST_WAYS = 64


class Untraceable(Exception):
    """Its text is the reason, and what to write instead."""


class Trace(Tape):
    """A tape that also answers the conditions that Python asks about."""

    def __init__(self) -> None:
        super().__init__()
        self.answers: dict[int, bool] = {}  # on the way that is being followed
        self._ways = 1

    def answer(self, condition: int) -> bool:
        if condition in self.constants:
            return bool(self.constants[condition])
        if condition not in self.answers:
            self._ways += 1
            if self._ways > MOST_WAYS:
                raise Untraceable(
                    f"its choices that depend on a variable, as `if` and `while` make, give more than {MOST_WAYS} "
                    "ways through it. Use np.where, np.maximum or np.minimum, and loops of a fixed length"
                )
        return self.answers.setdefault(condition, True)

    def of_every_way(self, follow: Callable[[], int], given: dict[int, bool]) -> int:
        """`follow` calls the function, and gives its result's entry. A condition that is not `given` holds at first."""
        self.answers = dict(given)
        output = follow()
        answers = list(self.answers.items())
        for place in reversed(range(len(given), len(answers))):
            condition = answers[place][0]
            otherwise = self.of_every_way(follow, dict(answers[:place]) | {condition: False})
            output = output if output == otherwise else self("where", condition, output, otherwise)
        return output
