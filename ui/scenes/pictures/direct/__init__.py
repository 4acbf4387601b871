"""Pictures of the methods for several variables that use values of f only."""

from ...board import Picture
from . import nelder_mead, powell

PICTURES = {
    "powell": Picture(powell.start, powell.step),
    "powell-safeguarded": Picture(powell.start, powell.step),
    "nelder-mead": Picture(nelder_mead.start, nelder_mead.step),
}
