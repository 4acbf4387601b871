"""The Line search page's scene: one point, one direction, and φ(α) large."""
