"""The view of the current page, and the controls that screens ask for."""
