"""A function of one variable, and an interval to search."""

from ..scene import Handle
from .plain import Presentation


class IntervalPresentation(Presentation):
    begins_at_a_point = False
    unused_options = ("first_step", "growth")

    def handles(self) -> list[Handle]:
        """The two ends, and the point between them if that was given. None can be dragged past its neighbour."""
        assert self.setup.interval is not None
        (low, high), middle = self.setup.interval, float(self.setup.start[0])
        has_middle = self.setup.method.takes_three_points and middle != low / 2 + high / 2
        places = {"low": low, "middle": middle, "high": high} if has_middle else {"low": low, "high": high}
        gap, points = (high - low) / 100, list(places.values())
        least, most = [None, *(x + gap for x in points[:-1])], [*(x - gap for x in points[1:]), None]
        return [
            Handle(name, "interval", [x], along="x", limits=(least[i], most[i]))
            for i, (name, x) in enumerate(places.items())
        ]
