"""Typed text becomes a tree, and the tree a tape. The text itself is never executed.

The stages are text/, statements/, syntax/ and lowering/. `statements.reading.parse` runs the first three, and
`lowering.sizes.lower` the last. editing.py changes a formula's text, and points.py reads numbers in the same dialects.
"""
