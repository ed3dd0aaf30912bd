"""The names of products, in the case that their owners give them."""

from collections.abc import Iterator
from functools import cache

from analysis.ja.latin import is_in_phrase, latin_words
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.ja.tables import table
from rules.rule import rule


def _letters(name: str) -> str:
    return name.lower().replace(".", "").replace("-", "")


@cache
def _names() -> dict[str, tuple[str, bool]]:
    """By its letters in lower case, each name and whether that is a command."""
    lists = table("product-names")
    return {_letters(name): (name, kind == "commands") for kind, names in lists.items() for name in names.split()}


@rule(
    "JA175",
    "product-name",
    Severity.WARNING,
    why=Text(
        ja="製品やサービスの名前は、大文字と小文字の使い分けも含めて、提供元の表記に合わせます。",
        en="The name of a product or a service is written as its owner writes it, capitals and all.",
    ),
    how=Text(
        ja="コマンド、アドレス、ファイル名と、すべて大文字の表記は指摘しません。すべて小文字の表記と、記号を省いた表記は、助言にとどめます。",
        en="Commands, addresses, file names and all capitals are left alone. "
        "All lower case, and a dot or hyphen left out, are only advice.",
    ),
    wrong=["資料はPowerpointで作る。", "新しいIphoneを買った。"],
    right=["資料はPowerPointで作る。", "端末で mysql を起動する。", "動画は youtube.com にある。"],
)
def product_name(paragraph: Paragraph) -> Iterator[Finding]:
    for word in latin_words(paragraph.text):
        old = word[0]
        name, is_command = _names().get(_letters(old), (old, False))
        could_be_typed = old.islower() and (is_command or is_in_phrase(word))
        if old != name and not old.isupper() and not could_be_typed:
            message = Text(ja=f"「{old}」の正式な表記は「{name}」です。", en=f"{old} is written {name}.")
            is_informal = old.islower() or old.lower() != name.lower()
            yield Finding(Span(*word.span()), message, (name,), severity=Severity.INFORMATION if is_informal else None)
