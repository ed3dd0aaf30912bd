"""House styles for brackets, dashes and other marks."""

import re
from collections.abc import Iterator

from analysis.brackets import bracket_pairs
from analysis.script import HIRAGANA, JAPANESE, KANJI, KATAKANA, has_japanese
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.ja.matching import matches
from rules.rule import rule

_FULL = dict(zip("()[]!?:･~", "（）［］！？：・〜", strict=True))
_HALF_WIDTH = re.compile(
    f"(?<=[{JAPANESE}])(?:[!?]+(?![!-~])|:(?![!-~]))|(?<=[{JAPANESE}])･(?=[{JAPANESE}])|(?<=[0-9{KANJI}])~(?=[0-9])"
)
_AVOIDED = re.compile(
    f"(?<=[{HIRAGANA}{KANJI}])(?:-(?=[{JAPANESE}])|[;；])|(?<=[{JAPANESE}]) ?[‒-―]+ ?(?=[{JAPANESE}])"
)
_KATAKANA_SEPARATOR = re.compile(f"(?<=[{KATAKANA}])[\u3000－-](?=[{KATAKANA}]{{2}})")
_LEADER = re.compile(f"…+|(?<![・])・{{3,}}|(?<=[{JAPANESE}])\\.{{3,}}|(?<![0-9―])―+(?![0-9])")
_STRAIGHT_QUOTE = re.compile('["“”]')


def _in_full_width(marks: str) -> str:
    return "".join(_FULL.get(mark, mark) for mark in marks)


@rule(
    "JA134",
    "half-width-symbol",
    Severity.INFORMATION,
    why=Text(
        ja="和文の中の丸括弧、角括弧、感嘆符、疑問符、コロン、中黒、波線は、全角で書きます。",
        en="In Japanese text, brackets, exclamation and question marks, colons, middle dots and tildes are full-width.",
    ),
    wrong=["期限(今月末)を守る。", "本当ですか?", "定員は5~10人です。"],
    right=["期限（今月末）を守る。", "関数f(x)を求める。", "開始は10:30です。"],
    on_by_default=False,
)
def half_width_symbol(paragraph: Paragraph) -> Iterator[Finding]:
    text, message = paragraph.text, Text(ja="全角の「{new}」を使います。", en="Use the full-width {new}")
    yield from matches(paragraph, _HALF_WIDTH, message, _in_full_width)
    for pair in bracket_pairs(text):
        japanese = has_japanese(pair.cut(text)) or has_japanese(text[max(0, pair.start - 1) : pair.start])
        for at in (pair.start, pair.end - 1):
            if japanese and (new := _FULL.get(text[at])):
                yield Finding(Span(at, at + 1), Text(message.ja.format(new=new), message.en.format(new=new)), (new,))


@rule(
    "JA135",
    "western-symbol",
    Severity.INFORMATION,
    why=Text(
        ja="ハイフン、ダッシュ、セミコロンは、和文では原則として使いません。読点や括弧、言葉で関係を示してください。",
        en="Japanese prose does without hyphens, dashes and semicolons as a rule. Use a comma, brackets or words.",
    ),
    wrong=["東京-大阪間を走る。", "雨が降った；試合は中止だ。"],
    right=["東京と大阪の間を走る。", "電話は03-1234-5678です。"],
    on_by_default=False,
)
def western_symbol(paragraph: Paragraph) -> Iterator[Finding]:
    return matches(paragraph, _AVOIDED, Text(ja="「{old}」は和文では避けます。", en="Japanese prose avoids {old}"))


@rule(
    "JA138",
    "unpaired-leader",
    Severity.INFORMATION,
    why=Text(
        ja="小説などの縦書きの原稿では、三点リーダーとダッシュを二つずつ続けて使うのが慣例です。",
        en="In fiction, the ellipsis and the dash are by custom set in pairs.",
    ),
    wrong=["「それは…困る」", "「まさか・・・」"],
    right=["「それは……困る」", "そのとき――戸が開いた。"],
    on_by_default=False,
)
def unpaired_leader(paragraph: Paragraph) -> Iterator[Finding]:
    def paired(old: str) -> str:
        return old + old[0] * (len(old) % 2) if old[0] in "…―" else "……"

    return matches(paragraph, _LEADER, Text(ja="「{new}」と二つずつ続けます。", en="Set it in pairs: {new}"), paired)


@rule(
    "JA139",
    "unmatched-quote",
    Severity.INFORMATION,
    why=Text(
        ja="二重引用符の数が奇数です。閉じ忘れがないか確かめてください。",
        en="The double quotation marks do not pair up.",
    ),
    wrong=['画面に"完了と出ます。'],
    right=['画面に"完了"と出ます。', '27"の画面を使う。'],
    on_by_default=False,
)
def unmatched_quote(paragraph: Paragraph) -> Iterator[Finding]:
    quotes = list(_STRAIGHT_QUOTE.finditer(paragraph.text))
    if len(quotes) % 2 and not any(paragraph.text[quote.start() - 1 : quote.start()].isdigit() for quote in quotes):
        yield Finding(
            Span(*quotes[-1].span()), Text(ja="引用符が対になっていません。", en="This quotation mark has no partner.")
        )


@rule(
    "JA146",
    "katakana-separator",
    Severity.INFORMATION,
    why=Text(
        ja="カタカナの複合語を区切るときは、中黒か半角スペースを使います。",
        en="The words of a katakana compound are parted by a middle dot or a half-width space.",
    ),
    wrong=["パーソナル\u3000コンピューターを買う。"],
    right=["パーソナル・コンピューターを買う。"],
    on_by_default=False,
)
def katakana_separator(paragraph: Paragraph) -> Iterator[Finding]:
    for match in _KATAKANA_SEPARATOR.finditer(paragraph.text):
        message = Text(
            ja="カタカナ語は中黒か半角スペースで区切ります。", en="Part katakana words with ・ or a half-width space."
        )
        yield Finding(Span(*match.span()), message, ("・", " "))
