"""What Sphinx's directives hold, in reStructuredText and in MyST alike."""

import re

is_code = re.compile(
    r"code.*|sourcecode|highlight|.*literal.*|math|raw|include|toctree|index|meta|image|doctest|test\w+|productionlist"
    r"|graphviz|(?:di)?graph|\w*uml|\w+diag|mermaid|ipython|auto\w+|contents|unicode|todo|jupyter.*|eval-rst"
    r"|(?:program|command)-output|prompt|console|terminal|plot|tikz|bibliography"
).fullmatch
QUOTING = frozenset({"epigraph", "pull-quote", "highlights"})
SAYING = frozenset(
    {"note", "warning", "tip", "hint", "important", "caution", "attention", "danger", "error", "seealso", "replace"}
)
"""The text after the name is the first paragraph."""
VERSIONED = frozenset({"versionadded", "versionchanged", "versionremoved", "deprecated"})
"""The same, after a version number."""
TITLED = frozenset(
    {"admonition", "topic", "sidebar", "rubric", "table", "list-table", "csv-table", "dropdown", "margin"}
    | {"tab", "group-tab", "tab-item", "card", "grid-item-card", "exercise"}
)
"""The text after the name is a title. After any other name it is no prose."""
_HOLDING = {"figure", "glossary", "only", "container", "div", "toggle", "tabs", "tab-set", "grid", "grid-item"}
_PROSE = (QUOTING | SAYING | VERSIONED | TITLED | _HOLDING | {"solution"}) - {"csv-table"}


def holds_markdown(name: str) -> bool:
    """Whether a fence of this name does. Unknown ones do not, as R Markdown writes its code as ```{r}."""
    return name in _PROSE or name.startswith("prf:")
