"""The explorer: one function, one method, one run. It serves both / and /one-variable."""
