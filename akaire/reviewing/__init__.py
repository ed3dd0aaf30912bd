"""The review mode: one finding at a time, and a key for each thing that can be done about it."""
