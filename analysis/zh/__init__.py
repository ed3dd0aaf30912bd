"""Chinese, simplified and traditional: words, sounds, and the engine that finds misspellings."""
