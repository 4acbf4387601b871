"""Searches along a line. They serve the one-variable methods, exact steps and Powell alike."""
