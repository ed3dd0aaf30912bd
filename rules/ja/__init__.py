"""The rules for Japanese. Every module here is imported, and its rules found, by `rules.catalogue`."""
