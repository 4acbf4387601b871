"""Lessons, exercises and marking, as data."""
