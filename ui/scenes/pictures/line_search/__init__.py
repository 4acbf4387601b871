"""The picture of a line search, which every descent method shares.

A method tells its direction in a beat of its own, then calls `search` for the trials and `arrive`
for the last beat.
"""

from .story import arrive, ends_at_a_right_angle, look_ahead, search

__all__ = ["arrive", "ends_at_a_right_angle", "look_ahead", "search"]
