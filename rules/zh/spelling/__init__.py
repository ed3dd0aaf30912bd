"""Chinese spelling. One engine weighs all kinds of error together, and each rule reports one kind.

This module is imported at every start. The rest, and the models, wait for the first Chinese paragraph.
"""

from collections.abc import Iterator, Sequence
from functools import partial

from analysis.document import Document
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.rule import rule
from rules.settings import RuleSettings


def _review(paragraphs: Sequence[Paragraph]) -> None:
    from rules.zh.spelling.reviews import review

    review(paragraphs)


def _findings(document: Document, settings: RuleSettings, *kinds: str) -> Iterator[Finding]:
    from rules.zh.spelling.verdicts import verdicts

    found = document.once(verdicts, settings.sensitivity, settings.words)
    return (verdict.finding for verdict in found if verdict.kind.name in kinds)


_reviewed = partial(rule, severity=Severity.WARNING, prepare=_review)
_statistical = partial(_reviewed, statistical=True)


@_statistical(
    "ZH101",
    "same-sound",
    why=Text(
        ja="ピンインや注音による入力では、発音が同じ別の字が選ばれることがあります。",
        en="A pinyin or zhuyin input method may choose another character with the same pronunciation.",
    ),
    wrong=["時間不早了，我們下次在見。", "请大家注意交通安全，尊守交通规则。"],
    right=["時間不早了，我們下次再見。", "请大家注意交通安全，遵守交通规则。"],
)
def same_sound(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    return _findings(document, settings, "HOMOPHONE")


@_statistical(
    "ZH102",
    "near-sound",
    why=Text(
        ja="声調や、zhとz、-nと-ngのような近い音を取り違えると、別の字に変換されます。",
        en="A wrong tone, or a near sound such as z for zh or -n for -ng, is converted into another character.",
    ),
    wrong=["这件事对公司的影香很大。", "他的身體狀況已金好多了。"],
    right=["这件事对公司的影响很大。", "他的身體狀況已經好多了。"],
)
def near_sound(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    return _findings(document, settings, "NEAR_SOUND")


@_statistical(
    "ZH103",
    "similar-shape",
    why=Text(
        ja="字形や倉頡コードの似た字は、手書き入力や字形による入力、文字認識で取り違えられます。",
        en="Characters of similar shape or Cangjie code are mixed up in handwriting, shape-based input and OCR.",
    ),
    wrong=["每个人都要对自已的行为负责。", "這個週未你有空嗎？"],
    right=["每个人都要对自己的行为负责。", "這個週末你有空嗎？"],
)
def similar_shape(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    return _findings(document, settings, "SHAPE", "CANGJIE")


@_reviewed(
    "ZH104",
    "traditional-form",
    why=Text(
        ja="簡体字の一字が、繁体字では語によって別の字になることがあります。簡体字からの変換で起きやすい誤りです。",
        en="One simplified character may stand for several traditional ones, and a conversion may pick the wrong one.",
    ),
    wrong=["畢業以后，他一直住在這里。"],
    right=["畢業以後，他一直住在這裡。", "皇后的頭髮很長。"],
)
def traditional_form(paragraph: Paragraph) -> Iterator[Finding]:
    from analysis.zh import files
    from analysis.zh.forms import usual_form
    from analysis.zh.lexicon import lexicon

    known = lexicon(files.MODELS)
    for sentence in paragraph.sentences:
        for word in sentence.words if known.scripts.lean(sentence.text) > 0 else ():
            if len(word.lemma) > 1 and not word.is_name and (usual := usual_form(known, word.text)) != word.text:
                message = Text(
                    ja=f"繁体字では「{usual}」と書きます。", en=f"In traditional characters this is “{usual}”."
                )
                yield Finding(Span.of(word), message, (usual,))


@_statistical(
    "ZH201",
    "missing-character",
    why=Text(
        ja="語の中の一字が消えると、残りの字は意味をなさなくなります。",
        en="When a character of a word is deleted, the rest no longer make a word.",
    ),
    wrong=["他每天下午都去图馆看书。"],
    right=["他每天下午都去图书馆看书。"],
)
def missing_character(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    return _findings(document, settings, "MISSING")


@_statistical(
    "ZH202",
    "redundant-character",
    why=Text(
        ja="字や語の重複、消し忘れの可能性があります。",
        en="A character or a word may stand twice, or be left over from an edit.",
    ),
    wrong=["政府應該儘快解決決這個問題。"],
    right=["政府應該儘快解決這個問題。", "我们一起看看，再研究研究。"],
)
def redundant_character(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    return _findings(document, settings, "REDUNDANT")


@_statistical(
    "ZH203",
    "swapped-characters",
    why=Text(
        ja="隣り合う二字が入れ替わっている可能性があります。", en="Two adjacent characters may have changed places."
    ),
    wrong=["学校为学生提供了很好的学习境环。"],
    right=["学校为学生提供了很好的学习环境。"],
)
def swapped_characters(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    return _findings(document, settings, "SWAPPED")


@_reviewed(
    "ZH301",
    "near-known-word",
    why=Text(
        ja="単語リストにある語や、文書で繰り返し使われている名前や用語と、発音が同じで一字だけ違います。",
        en="It sounds like a word of the word list, or a name or term that the document repeats, "
        "but one character differs.",
    ),
    wrong=["欧阳霁岚是组长。欧阳霁岚负责设计。请联系欧阳霁岚。明天欧阳霁澜不在。"],
    right=["欧阳霁岚是组长。欧阳霁岚负责设计。请联系欧阳霁岚。明天欧阳霁岚不在。"],
)
def near_known_word(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    from rules.zh.spelling import learned

    yield from learned.near_listed(document, settings.words)
    yield from learned.near_repeated(document)
