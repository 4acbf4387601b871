"""The interface: controls, scenes, and the Python side of the player."""
