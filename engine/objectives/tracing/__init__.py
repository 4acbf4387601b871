"""A NumPy function becomes an Objective: it is called with objects that record what is done to them."""
