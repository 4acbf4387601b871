"""Fit a model to data: the loss over the parameters is an Objective like any other."""
