"""The Observe screen: recorded play on the plane."""
