"""Which findings a writer sees: drafts, settings, projects, merging and ignoring."""
