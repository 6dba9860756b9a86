"""The Scene value, what follows from one, its sentences and its files. No Qt."""
