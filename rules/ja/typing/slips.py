"""Slips of typing and editing, as the statistical engine finds them."""

from collections.abc import Iterator

from analysis.document import Document
from rules.finding import Finding, Text
from rules.ja.statistics.findings import findings_of, statistical_rule
from rules.settings import RuleSettings


@statistical_rule(
    "JA230",
    "kana-slip",
    why=Text(
        ja="かなの脱字、余分な文字、打ち間違い、入れ替わりの可能性があります。",
        en="A kana may be missing, extra, mistyped or swapped.",
    ),
    wrong=["詳しくは次の章を参照してくだい。", "アプリケーシンを起動します。"],
    right=["詳しくは次の章を参照してください。", "アプリケーションを起動します。"],
)
def kana_slip(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    return findings_of(document, settings, "JA230")


@statistical_rule(
    "JA231",
    "particle-slip",
    why=Text(
        ja="助詞の誤りや抜け、消し忘れの可能性があります。文を書き直したあとに残りやすい誤りです。",
        en="A particle may be wrong, missing or left over, as often happens when a sentence is rewritten.",
    ),
    wrong=["ファイルを開く前に、設定の確認してください。", "この問題ついて説明します。"],
    right=["ファイルを開く前に、設定を確認してください。", "この問題について説明します。"],
)
def particle_slip(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    return findings_of(document, settings, "JA231")


@statistical_rule(
    "JA232",
    "editing-slip",
    why=Text(
        ja="漢字の抜けや消し忘れ、語句の重複の可能性があります。",
        en="A kanji may be lost or left over, or some words may stand twice.",
    ),
    wrong=["設定を変更するする必要はありません。"],
    right=["設定を変更する必要はありません。"],
)
def editing_slip(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    return findings_of(document, settings, "JA232")
