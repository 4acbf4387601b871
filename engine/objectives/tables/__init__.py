"""A table's text or file becomes named columns."""
