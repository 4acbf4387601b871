"""The set-up of a run, and the one loop."""
