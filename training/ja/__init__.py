"""The Japanese models."""
