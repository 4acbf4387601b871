"""The static site: how it is built, and what its worker runs."""
