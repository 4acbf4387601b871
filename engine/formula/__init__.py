"""Typed text becomes a tree, and the tree a tape. The text itself is never executed.

spelling → tokens (with words) → parser (with grammar.lark) → tree → lowering, latex or symbolic
"""
