"""Sentences, words and abstracts that are too long."""

import re
from collections.abc import Iterator
from itertools import pairwise, zip_longest

from analysis.document import Document
from analysis.ja.window import window_at
from analysis.script import HIRAGANA, KANJI
from analysis.span import Span
from analysis.structure import Paragraph, Sentence
from rules.finding import Finding, Severity, Text
from rules.ja.tables import listed
from rules.rule import rule

_KANJI_RUN = re.compile(f"[{KANJI}]{{3,}}")
_KANA = re.compile(f"[{HIRAGANA}]")
_LATIN_WORD = re.compile("[A-Za-z]{3,}")
_ABSTRACT = re.compile(r"[\d.．\s]*(?:要旨|要約|概要|梗概|抄録|あらまし|アブストラクト|abstract)", re.IGNORECASE)


@rule(
    "JA101",
    "long-sentence",
    Severity.INFORMATION,
    why=Text(
        ja="長い文は、主語と述語の対応を追いにくくなります。内容の切れ目で文を分けてください。",
        en="In a long sentence the reader loses the way from subject to predicate. Split it where the topic turns.",
    ),
    how=Text(
        ja="英単語は一語を2文字と数えます。",
        en="A Latin word counts as two characters.",
    ),
    wrong=[
        "受付で名前を書いてから二階の待合室へ進み、番号を呼ばれたら診察室に入って症状を伝え、検査が必要だと言われた場合は"
        "地下の検査室で採血を受け、結果が出るまで一時間ほど待ってから再び診察室に戻り、最後に一階の窓口で会計を済ませてください。"
    ],
    right=["受付で名前を書いてください。番号を呼ばれたら診察室に入ります。"],
    on_by_default=False,
)
def long_sentence(sentence: Sentence, limit: int = 100) -> Iterator[Finding]:
    if len(sentence.text) > limit and (length := len(_LATIN_WORD.sub("..", sentence.text))) > limit:
        message = Text(
            ja=f"文が長すぎます（{length}文字、上限は{limit}文字）。",
            en=f"A sentence of {length} characters; the limit is {limit}.",
        )
        yield Finding(Span.of(sentence), message)


@rule(
    "JA102",
    "long-compound",
    Severity.INFORMATION,
    why=Text(
        ja="漢字が長く続くと、語の切れ目が分かりにくくなります。助詞を補ってください。",
        en="A long run of kanji hides where its words part; put particles in.",
    ),
    how=Text(
        ja="固有名詞や組織名、数は指摘しません。",
        en="Names and numbers are left alone.",
    ),
    wrong=["顧客情報管理方式変更手順を定める。"],
    right=[
        "顧客情報の管理方式を変える手順を定める。",
        "東京都立産業技術研究所を訪ねる。",
        "一般社団法人情報処理学会に入る。",
    ],
    on_by_default=False,
)
def long_compound(paragraph: Paragraph, limit: int = 8) -> Iterator[Finding]:
    for run in _KANJI_RUN.finditer(paragraph.text):
        if len(run[0]) <= limit:
            continue
        span = Span(*run.span())
        words = [word for word in window_at(paragraph, span.start).sentence.words if span.covers(word)]
        named = any(word.is_name or word.subpos == "数詞" or word.text in ("法人", "株式") for word in words)
        if not (named or run[0].endswith(tuple(listed("name-endings"))) or paragraph.in_quotation(span)):
            length = len(run[0])
            yield Finding(span, Text(ja=f"漢字が{length}文字続いています。", en=f"{length} kanji in a row."))


@rule(
    "JA103",
    "long-tail",
    Severity.INFORMATION,
    why=Text(
        ja="助詞や助動詞が長く連なると、肯定か否定かも読み取りにくくなります。言い切る形に改めてください。",
        en="A long chain of function words hides even whether the sentence says yes or no. Say it outright.",
    ),
    wrong=["規則は守られていなかったのではないでしょうか。"],
    right=["規則は守られていませんでした。"],
    on_by_default=False,
)
def long_tail(sentence: Sentence, limit: int = 14) -> Iterator[Finding]:
    start = None
    for bunsetsu, following in zip_longest(sentence.bunsetsu, sentence.bunsetsu[1:]):
        start = bunsetsu.tail.start if start is None else start
        # わけ, はず and よう carry the chain on, although they head a bunsetsu.
        if following and not bunsetsu.punctuation.words and following.head.text in listed("chain-nouns"):
            continue
        if (length := len(_KANA.findall(sentence.prose.text, start, bunsetsu.tail.end))) > limit:
            message = Text(
                ja=f"付属語が{length}文字続いています。", en=f"{length} characters of function words in a row."
            )
            yield Finding(Span(start, bunsetsu.tail.end), message)
        start = None


@rule(
    "JA124",
    "many-commas",
    Severity.INFORMATION,
    why=Text(
        ja="読点の多い文は、内容を詰め込みすぎているおそれがあります。",
        en="A sentence with many commas is likely to say too much.",
    ),
    how=Text(
        ja="名詞を並べる読点と、かぎ括弧の中の読点は数えません。",
        en="Commas between listed nouns or in 「」 do not count.",
    ),
    wrong=["朝は早く起き、顔を洗い、服を着て、靴を履き、家を出た。"],
    right=["赤、青、黄、緑、白の五色がある。"],
    on_by_default=False,
)
def many_commas(paragraph: Paragraph, limit: int = 3) -> Iterator[Finding]:
    for sentence in paragraph.sentences:
        commas = [
            word
            for before, word in pairwise(sentence.words)
            if word.subpos == "読点"
            and before.pos not in ("名詞", "接尾辞", "補助記号")
            and not paragraph.in_quotation(word)
        ]
        if len(commas) > limit:
            message = Text(ja=f"一つの文に読点が{len(commas)}個あります。", en=f"{len(commas)} commas in one sentence.")
            yield Finding(Span.of(commas[limit]), message)


@rule(
    "JA119",
    "long-abstract",
    Severity.INFORMATION,
    why=Text(
        ja="「要旨」「概要」などの見出しに続く本文が、字数の上限を超えています。",
        en="The text under a heading such as 要旨 or 概要 is over the limit.",
    ),
    how=Text(
        ja="`limit`は投稿先の規定に合わせてください。",
        en="Set `limit` to what the journal allows.",
    ),
    wrong=["# 要旨\n\n" + "本稿では文書の誤りを見つける手法を提案し、その効果を実験で確かめる。" * 18],
    right=["# 要旨\n\n本稿では文書の誤りを見つける手法を提案する。"],
    on_by_default=False,
)
def long_abstract(document: Document, limit: int = 600) -> Iterator[Finding]:
    # A 概要 further in is the overview of a chapter.
    for heading, body in document.sections[:4]:
        length = sum(len(placed.paragraph.text) for placed in body)
        if heading and length > limit and _ABSTRACT.fullmatch(heading.paragraph.text):
            message = Text(
                ja=f"要旨が長すぎます（{length}文字、上限は{limit}文字）。",
                en=f"An abstract of {length} characters; the limit is {limit}.",
            )
            placed = heading if heading.paragraph.sentences else body[0]
            yield Finding(Span(0, len(placed.paragraph.text)), message, placed=placed)
