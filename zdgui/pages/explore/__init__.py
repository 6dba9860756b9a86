"""The Explore screen: one match, its limit and how games converge on it."""
