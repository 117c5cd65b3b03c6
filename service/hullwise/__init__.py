"""Ship power prediction and hull fouling analysis."""

__version__ = "0.1.0"
