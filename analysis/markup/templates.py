"""The blocks of Liquid, Hexo, Jinja and Hugo that hold code or a comment, in Markdown and HTML alike."""

import re

_UNREAD = "comment|highlight|codeblock|code|mermaid|plantuml|graphviz|math|mathjax|katex|javascript|stylesheet|schema"
OPENING = (
    rf"\{{%-? *+(?P<liquid>{_UNREAD})(?![\w-])"
    rf"|\{{\{{[<%] *+(?P<hugo>{_UNREAD})(?![\w-])(?![^{{}}]{{0,300}}/[>%]\}})"
)


def closing(opening: re.Match[str]) -> str:
    """The pattern of the tag that ends a block."""
    if name := opening["liquid"]:
        return rf"\{{%-? *end{name} *-?%\}}"
    return rf"\{{\{{[<%] */ *{opening['hugo']} *[>%]\}}\}}"


def is_comment(opening: re.Match[str]) -> bool:
    return "comment" in (opening["liquid"], opening["hugo"])


def content(block: str) -> str:
    """What stands between the two tags."""
    return block[: block.rfind("{")].rstrip("{").partition("}")[2].lstrip("}")
