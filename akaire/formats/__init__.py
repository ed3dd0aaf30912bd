"""The output formats of `akaire check`, a module each with `write(reports, stream)`."""

FORMATS = ("text", "json", "sarif", "github", "html")
