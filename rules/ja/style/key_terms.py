"""Key terms, as in section 5 of the CRITAC paper."""

from collections.abc import Iterator

from analysis.document import Document
from rules.finding import Finding, Severity, Text
from rules.rule import rule

_FEWEST_USES = 3


@rule(
    "JA160",
    "undefined-term",
    Severity.HINT,
    why=Text(
        ja="文書の中心になる語は、初めて使うところで定義しておくと誤解を防げます。",
        en="A term that a text turns on is best defined where it first appears.",
    ),
    how=Text(
        ja="重要度が`level`以上の複合語について、初出の段落に「とは」「と呼ぶ」などの表現があるかを調べます。",
        en="For each compound with an importance of `level` or more, the paragraph of its first use is searched for "
        "wording such as とは or と呼ぶ.",
    ),
    wrong=["まず校正知識を読み込む。次に校正知識を文書に当てはめる。最後に校正知識を保存する。"],
    right=[
        "校正知識とは、誤りを見つける規則の集まりである。校正知識を文書に当てはめる。最後に校正知識を保存する。",
        "誤りを見つける規則を校正知識と呼ぶ。校正知識を文書に当てはめる。最後に校正知識を保存する。",
    ],
    on_by_default=False,
)
def undefined_term(document: Document, level: int = 4) -> Iterator[Finding]:
    from analysis.ja.terms import key_terms  # The rule is off for most writers.

    for term in key_terms({"": document}):
        # A single word is the language's own, and a compound may be the writer's.
        if term.level >= level and term.is_compound and len(term.occurrences) >= _FEWEST_USES and not term.is_defined:
            message = Text(
                ja=f"重要語「{term.spelling}」の初出です。ここで定義していますか。",
                en=f"The key term {term.spelling} first appears here. Is it defined?",
            )
            yield Finding(term.first.use.span, message, placed=term.first.use.placed)
