"""What a Word document's styles say of the text that has them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from analysis.limits import DEEPEST_NESTING
from analysis.markup.docx.package import Package, attribute, elements, local

HIDING = frozenset({"vanish", "strike", "dstrike"})
"""The properties of text that is hidden or struck out."""

is_code = re.compile(r"\bcode\b|sourcecode|verbatim|preformatted|^(?:ソース|インライン)? ?コード").search
"""Takes a style's name."""


@dataclass
class Style:
    name: str = ""
    """In lower case. Japanese Word numbers its styles, and only their names are the same in every language."""
    based_on: str = ""
    hiding: dict[str, bool] = field(default_factory=dict)


def is_on(attributes: Mapping[str, str]) -> bool:
    return attribute(attributes, "val") not in ("0", "false", "off")


def styles(package: Package) -> dict[str, Style]:
    """By their ids."""
    found: dict[str, Style] = {}
    style, part = Style(), package.beside_body("styles")
    for tag, attributes in elements(package.read(part)) if part else ():
        if (name := local(tag)) == "style":
            style = found[attribute(attributes, "styleId")] = Style()
        elif name == "name":
            style.name = attribute(attributes, "val").lower()
        elif name == "basedOn":
            style.based_on = attribute(attributes, "val")
        elif name in HIDING:
            style.hiding.setdefault(name, is_on(attributes))
    for style in found.values():
        base = style
        for _ in range(DEEPEST_NESTING):
            if base.based_on not in found:
                break
            base = found[base.based_on]
            style.hiding = base.hiding | style.hiding
    return found
