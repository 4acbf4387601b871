"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used, with a message written for a student.

    `field` names the argument at fault, and `position` the character, where there is one.
    """

    def __init__(self, message: str, *, field: str = "", position: int | None = None) -> None:
        super().__init__(message)
        self.field = field
        self.position = position
