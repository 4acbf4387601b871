"""Pictures of the methods for several variables that use values of f only."""

from ...board import Picture
from . import nelder_mead, powell

PICTURES = {
    "powell": Picture(powell.start, powell.step, frames_each_step=True),
    "powell-safeguarded": Picture(powell.start, powell.step, frames_each_step=True),
    "nelder-mead": Picture(nelder_mead.start, nelder_mead.step),
}
