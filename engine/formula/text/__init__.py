"""Stage 1: the spellings of all dialects become one, and each character remembers where it was typed."""
