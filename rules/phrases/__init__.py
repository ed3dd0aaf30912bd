"""Phrase rules as data: the ⟨W, L, R, C, E⟩ rules of “Automatic Proofreading of Frozen Phrases in German”."""
