"""The language server: findings to protocol."""
