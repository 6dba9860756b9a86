"""The Tournament screen: a round robin."""
