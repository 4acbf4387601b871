"""The methods that solve a sequence of unconstrained subproblems."""

from ...board import Board, Picture


def start(board: Board) -> None:
    board.begin()


def step(board: Board) -> None:
    board.beat(f"The subproblem's solution is {board.name()} = {board.place(board.now.x)}.", "solve")


PICTURES = dict.fromkeys(("penalty", "barrier", "augmented-lagrangian"), Picture(start, step))
