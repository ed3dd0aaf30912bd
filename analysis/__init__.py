"""Text to structure. Knows nothing of rules or editors."""
