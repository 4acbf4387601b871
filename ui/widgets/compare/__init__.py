"""The compare page: a race, a table of bracket lengths, a test set, and conditioning."""
