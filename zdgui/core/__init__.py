"""The mathematics: numpy and fractions, no Qt, no files."""
