"""Wrong conversions, as the statistical engine finds them."""

from collections.abc import Iterator

from analysis.document import Document
from rules.finding import Finding, Text
from rules.ja.conversion.lone_homophones import lone_homophones
from rules.ja.statistics.findings import findings_of, statistical_rule
from rules.settings import RuleSettings


@statistical_rule(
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
def homophone(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    yield from findings_of(document, settings, "JA301")
    yield from lone_homophones(document)


@statistical_rule(
    "JA306",
    "homophone-in-compound",
    why=Text(
        ja="複合語の中では、隣に来る語の種類が同音語ごとに決まっています。その種類に合わない組み合わせです。",
        en="In a compound, each homophone admits certain kinds of word beside it, and this neighbour is not of them.",
    ),
    wrong=["会社を辞めて、国民健康保健に加入した。", "政府は規制緩和と経済制作の見直しを進めている。"],
    right=["会社を辞めて、国民健康保険に加入した。", "地域の保健センターで相談する。"],
)
def homophone_in_compound(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    return findings_of(document, settings, "JA306")


@statistical_rule(
    "JA302",
    "misconversion",
    why=Text(
        ja="読みの区切りがずれたり、読みを打ち間違えたりすると、意図しない語に変換されます。",
        en="A reading that is cut at the wrong place, or mistyped, is converted into words that were never meant.",
    ),
    wrong=["この関数は復数の値を返します。"],
    right=["この関数は複数の値を返します。"],
)
def misconversion(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    return findings_of(document, settings, "JA302")
