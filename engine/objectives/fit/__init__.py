"""A model and a table become a loss, as a function of the model's parameters."""
