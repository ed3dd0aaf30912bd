"""What the server keeps between messages: open documents, projects and their settings."""
