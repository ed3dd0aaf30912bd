"""Code actions: the quick-fix menu, and a module for each kind of entry."""
