"""What the corpus knows of Japanese: its words, n-grams and a neural reader."""
