"""What the path of a file says: which patterns it matches, what git thinks of it, and whether it is in the project."""
