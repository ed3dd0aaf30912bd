"""Reading the files that a command is given, and writing them back unharmed."""
