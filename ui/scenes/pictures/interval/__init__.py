"""Pictures of the methods that shrink an interval."""

from ...board import Picture
from . import brent, comparison, exhaustive, quadratic_fit
from .start import start_with

PICTURES = {
    "exhaustive": Picture(start_with(exhaustive.first_probe), exhaustive.step),
    "dichotomous": Picture(start_with(comparison.first_of_a_pair), comparison.dichotomous_step),
    "fibonacci": Picture(start_with(comparison.first_fibonacci_probe), comparison.fibonacci_step),
    "golden-section": Picture(start_with(comparison.first_golden_probe), comparison.golden_step),
    "quadratic-fit": Picture(start_with(quadratic_fit.first_three), quadratic_fit.step),
    "golden-quadratic": Picture(start_with(comparison.first_golden_probe), quadratic_fit.golden_quadratic_step),
    "brent": Picture(start_with(brent.first_probe), brent.step),
}
