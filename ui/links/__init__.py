"""The address as data: the pages, their keys, and the way from text to a set-up."""
