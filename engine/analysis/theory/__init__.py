"""What the theorems predict for a run, and what the run shows."""
