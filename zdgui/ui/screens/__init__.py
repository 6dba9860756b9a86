"""The controls that belong to one screen."""
