"""What every other folder uses: arrays, errors, limits, snapshots, outcomes, and numbers as text."""
