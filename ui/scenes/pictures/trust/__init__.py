"""Pictures of the methods that limit the step to where the quadratic model has proved reliable."""

from ...board import Picture
from . import levenberg_marquardt, region

PICTURES = {
    "trust-region": Picture(region.start, region.step),
    "levenberg-marquardt": Picture(levenberg_marquardt.start, levenberg_marquardt.step),
}
