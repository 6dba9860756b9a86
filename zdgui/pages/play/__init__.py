"""The Play screen: the user is Y."""
