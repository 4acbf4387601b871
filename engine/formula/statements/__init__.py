"""Stage 2: the text is split into its goal, its definitions and its function."""
