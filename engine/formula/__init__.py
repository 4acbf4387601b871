"""Typed text becomes a tree, and the tree a tape. The text itself is never executed.

reading.py makes a Formula: spelling, dialects, lists → labels, statements, goals, heads → scanner, names → parser
sizes.py makes its tape: lowering, with scope for names, algebra for arithmetic, operators for sums and calculus
latex.py typesets it, editing.py changes its text, and points.py reads numbers in the same dialects.
beginnings.py finds a start or an interval that was typed with the function.
"""
