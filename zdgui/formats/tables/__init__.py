"""Reading a game from a table of payoffs."""
