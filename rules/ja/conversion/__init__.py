"""JA3xx: slips of kana-kanji conversion."""
