"""How a statistical engine of any language reaches the rules: in batches, once for each sentence, and in workers."""
