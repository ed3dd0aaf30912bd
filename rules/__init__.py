"""Structure to findings: the knowledge base, the proofreader that runs it, and its settings."""
