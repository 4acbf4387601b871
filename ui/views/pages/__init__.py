"""One module for each page. Its `describe` takes a `Form` and returns a `Description`."""
