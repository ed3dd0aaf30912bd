"""The protocol's requests and notifications, a module for each feature."""
