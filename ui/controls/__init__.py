"""Widgets, and the address that holds their values."""
