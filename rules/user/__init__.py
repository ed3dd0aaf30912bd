"""Users' own knowledge: phrase rules, prh files and word lists."""
