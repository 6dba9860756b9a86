"""The functions of the public API, which take what people have and join the layers."""
