"""What skillful-mcp adds to Python. A script can import it only where its host offers it."""

from skillful._data import parse_data

__all__ = ["parse_data"]
