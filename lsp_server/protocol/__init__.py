"""The protocol's plumbing: messages, positions and URIs."""
