"""Methods for several variables that use values of f only."""
