"""The rules of the statistical engine. It weighs all kinds of error together, and each rule reports one kind."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from analysis.document import Document
from analysis.ja.script import has_kanji
from analysis.ja.statistics.edits import Kind
from rules.finding import Finding, Severity, Text
from rules.ja import verdict_texts
from rules.ja.lone_homophones import lone_homophones
from rules.ja.reviews import review
from rules.ja.verdicts import THRESHOLDS, Verdict, verdicts
from rules.rule import rule
from rules.settings import Settings

_statistical = partial(rule, severity=Severity.WARNING, statistical=True, prepare=review)


def _code(verdict: Verdict) -> str:
    repair = verdict.repair
    kind = repair.edit.kind
    if kind is Kind.HOMOPHONE:
        return "JA306" if repair.neighbour else "JA301"
    if kind in (Kind.BOUNDARY, Kind.NEAR_READING):
        return "JA302"
    if kind is Kind.REPEAT or has_kanji(verdict.typed + repair.edit.replacement):
        return "JA232"
    return "JA231" if all(word.pos == "助詞" for word in repair.old + repair.new) else "JA230"


def _by_code(document: Document, threshold: float, words: frozenset[str]) -> dict[str, list[Finding]]:
    findings = defaultdict(list)
    for placed, verdict in verdicts(document, threshold, words):
        repair = verdict.repair
        converted = repair.old + repair.new if repair.edit.kind is Kind.HOMOPHONE else ()
        message, detail = verdict_texts.message(verdict), verdict_texts.senses(*(word.base for word in converted))
        findings[_code(verdict)].append(
            Finding(verdict.span, message, verdict.candidates, detail=detail, placed=placed)
        )
    return findings


def _findings(document: Document, settings: Settings, code: str) -> Iterator[Finding]:
    return iter(document.once(_by_code, THRESHOLDS[settings.sensitivity], settings.words)[code])


@_statistical(
    "JA301",
    "homophone",
    why=Text(
        ja="かな漢字変換では、読みが同じ別の語が選ばれることがあります。文脈に合わない語は警告します。"
        "文書の中で一度しか使われていないというだけの語は、参考として知らせます。",
        en="An input method may choose another word with the same reading. A word that does not fit its sentence "
        "is a warning; one that merely stands alone among many uses of a homophone is advice.",
    ),
    wrong=["彼は三年間、委員長を努めた。", "故障の原因を追求して再発を防ぐため、まず被害の状況を性格に把握する。"],
    right=["彼は三年間、委員長を務めた。", "問題の早期解決に努める。"],
)
def homophone(document: Document, settings: Settings) -> Iterator[Finding]:
    yield from _findings(document, settings, "JA301")
    yield from lone_homophones(document)


@_statistical(
    "JA306",
    "homophone-in-compound",
    why=Text(
        ja="複合語の中では、隣に来る語の種類が同音語ごとに決まっています。その種類に合わない組み合わせです。",
        en="In a compound, each homophone admits certain kinds of word beside it, and this neighbour is not of them.",
    ),
    wrong=["会社を辞めて、国民健康保健に加入した。", "政府は規制緩和と経済制作の見直しを進めている。"],
    right=["会社を辞めて、国民健康保険に加入した。", "地域の保健センターで相談する。"],
)
def homophone_in_compound(document: Document, settings: Settings) -> Iterator[Finding]:
    return _findings(document, settings, "JA306")


@_statistical(
    "JA302",
    "misconversion",
    why=Text(
        ja="読みの区切りがずれたり、読みを打ち間違えたりすると、意図しない語に変換されます。",
        en="A reading that is cut at the wrong place, or mistyped, is converted into words that were never meant.",
    ),
    wrong=["この関数は復数の値を返します。"],
    right=["この関数は複数の値を返します。"],
)
def misconversion(document: Document, settings: Settings) -> Iterator[Finding]:
    return _findings(document, settings, "JA302")


@_statistical(
    "JA230",
    "kana-slip",
    why=Text(
        ja="かなの脱字、余分な文字、打ち間違い、入れ替わりの可能性があります。",
        en="A kana may be missing, extra, mistyped or swapped.",
    ),
    wrong=["詳しくは次の章を参照してくだい。", "アプリケーシンを起動します。"],
    right=["詳しくは次の章を参照してください。", "アプリケーションを起動します。"],
)
def kana_slip(document: Document, settings: Settings) -> Iterator[Finding]:
    return _findings(document, settings, "JA230")


@_statistical(
    "JA231",
    "particle-slip",
    why=Text(
        ja="助詞の誤りや抜け、消し忘れの可能性があります。文を書き直したあとに残りやすい誤りです。",
        en="A particle may be wrong, missing or left over, as often happens when a sentence is rewritten.",
    ),
    wrong=["ファイルを開く前に、設定の確認してください。", "この問題ついて説明します。"],
    right=["ファイルを開く前に、設定を確認してください。", "この問題について説明します。"],
)
def particle_slip(document: Document, settings: Settings) -> Iterator[Finding]:
    return _findings(document, settings, "JA231")


@_statistical(
    "JA232",
    "editing-slip",
    why=Text(
        ja="漢字の抜けや消し忘れ、語句の重複の可能性があります。",
        en="A kanji may be lost or left over, or some words may stand twice.",
    ),
    wrong=["設定を変更するする必要はありません。"],
    right=["設定を変更する必要はありません。"],
)
def editing_slip(document: Document, settings: Settings) -> Iterator[Finding]:
    return _findings(document, settings, "JA232")
