"""Routes, worker processes and caches."""
