"""What else can be shown of a text: KWIC, the dictionary, the text compiler, terms, statistics and the report."""
