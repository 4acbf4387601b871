"""The explorer: one function, one method, one run. It serves both / and /one-variable."""

from .page import explore

__all__ = ["explore"]
