"""Text, a NumPy function or a table becomes f and its derivatives."""
