"""Builds the German lexicon."""
