"""ZD Explorer."""
