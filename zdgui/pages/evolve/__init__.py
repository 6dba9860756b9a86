"""The Evolve screen: populations of strategies."""
