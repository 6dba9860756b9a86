"""The Scene value, its edits and sliders, and what follows from one. No Qt."""
