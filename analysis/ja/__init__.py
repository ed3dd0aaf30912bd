"""Japanese structured text."""
