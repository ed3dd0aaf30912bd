"""German text to sentences and words."""
