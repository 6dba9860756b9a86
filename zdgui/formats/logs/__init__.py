"""Logs of play: from the cells of files in five shapes to a recording."""
