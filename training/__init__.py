"""Builds the shipped models from a corpus folder. Not installed."""
