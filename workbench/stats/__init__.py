"""A text in figures."""
