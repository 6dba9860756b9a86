"""Pictures, animations, handouts and data for use elsewhere."""
