"""Guided lessons, read from plain text files."""
