"""The Respond screen: one module for each thing that Y can try."""
