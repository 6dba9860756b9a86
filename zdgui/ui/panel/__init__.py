"""The controls on the left, which are the same on every screen."""
