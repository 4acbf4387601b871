"""Files to take away. Each is built from a link alone, so any replica can serve it."""
