"""What the Compare page shows: a race, bracket lengths, a test set, and conditioning."""
