"""Hold a student's own iterates against a run: the first one that departs, and the reason."""

from .column import Column, column_of, read_column
from .comparison import Comparison, compare, compare_text
from .variants import Variant

__all__ = ["Column", "Comparison", "Variant", "column_of", "compare", "compare_text", "read_column"]
