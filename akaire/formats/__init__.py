"""The output formats of `akaire check`, a module each with `write(reports, stream)`."""

FOR_PEOPLE = ("text", "concise", "statistics")
"""Those that a summary follows."""
FORMATS = (*FOR_PEOPLE, "json", "sarif", "github", "html")
