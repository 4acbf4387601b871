"""Typed text becomes a tree, and the tree a tape. The text itself is never executed.

text → spelling, lists → statements (with goals and heads) → tokens (with words) → parser → a Formula, by reading.py
Formula → sizes → lowering (with algebra and integrals) → a tape; or Formula → latex
"""
