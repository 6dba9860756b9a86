"""Reading and writing files: scenes, settings, games and spreadsheets. No Qt."""
