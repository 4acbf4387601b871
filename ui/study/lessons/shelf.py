"""The earlier name of `files`. Programs that import `load` from it keep working."""

from .files import load

__all__ = ["load"]
