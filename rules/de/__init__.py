"""The rules for German."""
