"""JA2xx: slips of typing and editing."""
