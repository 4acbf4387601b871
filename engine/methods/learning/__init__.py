"""The methods of machine learning: no line search, and a memory of past gradients."""
