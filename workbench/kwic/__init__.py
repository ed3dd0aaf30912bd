"""Key words in context: the keywords of some documents, ordered so that homophones and variants stand side by side."""
