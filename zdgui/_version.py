"""The version, which the wheel and the installers also read."""

__version__ = "1.1.0"
