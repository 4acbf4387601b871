"""Pictures of the methods that replace the residuals by their tangents."""

from ...board import Picture
from . import damped, gauss_newton
from .tangents import start

PICTURES = {"gauss-newton": Picture(start, gauss_newton.step), "damped-gauss-newton": Picture(start, damped.step)}
