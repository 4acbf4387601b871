"""The line-search page: one point, one direction, and φ(α) large."""

from .page import line_search_page

__all__ = ["line_search_page"]
