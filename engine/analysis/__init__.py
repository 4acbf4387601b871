"""What is worked out from whole runs: theory, suggested settings, and starts."""
