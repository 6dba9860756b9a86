"""The commands' results as plain data: the keys of `--json` and the rows of `--csv`."""
