"""The objective as a method sees it during one run."""

from .problem import Problem

__all__ = ["Problem"]
