"""What is wrong with a text: the rules, their phrase data, and how to write them."""
