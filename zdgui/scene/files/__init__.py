"""Reading and writing scenes and games."""
