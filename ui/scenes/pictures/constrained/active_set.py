"""The step from one iterate to the next."""

from ...board import Board, Picture
from ...canvas import Role


def step(board: Board) -> None:
    board.beat(f"Move to {board.name()} = {board.place(board.now.x)}.", "move")
    board.main.point(board.now.x, Role.ACCEPTED, board.name())


PICTURES = {"active-set": Picture(Board.begin, step)}
