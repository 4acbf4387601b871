"""Exercises: the student takes a step by hand, and the app checks it."""
