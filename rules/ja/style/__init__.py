"""JA1xx: style and consistency."""
