"""The rules that run the German phrase files beside this one, by the four classes of frozen phrases."""

from collections.abc import Sequence

from analysis.span import Span
from rules.finding import Severity, Text
from rules.phrases.shipped import phrase_rule


def sets() -> dict[str, Sequence[str]]:
    from rules.de.phrases.word_sets import word_sets

    return word_sets()


def is_foreign(text: str, span: Span) -> bool:
    from analysis.de.foreign import foreign_spans

    return any(foreign.overlaps(span) for foreign in foreign_spans(text))


def variant(spelling: str) -> str:
    """The Swiss spelling."""
    return spelling.replace("ß", "ss")


case_in_phrase = phrase_rule(
    "DE101",
    "case-in-phrase",
    Severity.WARNING,
    why=Text(
        ja="ドイツ語の決まった言い回しでは、大文字と小文字の使い分けも決まっています。",
        en="A fixed phrase settles which of its words have a capital.",
        de="In einer festen Wendung steht auch die Groß- und Kleinschreibung fest.",
    ),
    wrong=["Wir danken Ihnen im voraus.", "Das dauert nur ein Paar Minuten."],
    right=["Wir danken Ihnen im Voraus.", "Ich kaufe mir ein Paar Schuhe."],
)

nominalised = phrase_rule(
    "DE102",
    "nominalised-word",
    Severity.WARNING,
    why=Text(
        ja="名詞として使う形容詞や動詞は、大文字で始めます。",
        en="An adjective or a verb that is used as a noun has a capital.",
        de="Substantivierte Adjektive und Verben schreibt man groß.",
    ),
    wrong=["Wir haben etwas neues gelernt."],
    right=["Wir haben etwas frisches Brot gekauft."],
)

together = phrase_rule(
    "DE201",
    "written-together",
    Severity.WARNING,
    why=Text(
        ja="一語で書く語が、分けて書かれています。",
        en="One word has been written as several.",
        de="Ein zusammengeschriebenes Wort steht hier getrennt.",
    ),
    wrong=["Wir reden oft mit einander.", "Das ist die selbe Frage."],
    right=["Wir reden oft miteinander.", "Das Haus, in dem wir wohnen, ist alt."],
)

apart = phrase_rule(
    "DE202",
    "written-apart",
    Severity.WARNING,
    why=Text(
        ja="分けて書く語が、一語で書かれています。",
        en="Several words have been written as one.",
        de="Eine getrennt geschriebene Wortgruppe steht hier in einem Wort.",
    ),
    wrong=["Das weiß ich garnicht.", "Sie war zurecht stolz auf sich."],
    right=["Das weiß ich gar nicht.", "Wir kommen gut zurecht."],
)

particle_verb = phrase_rule(
    "DE203",
    "split-verb",
    Severity.WARNING,
    why=Text(
        ja="分離動詞は、不定詞と分詞、および副文の末尾では一語で書きます。",
        en="A separable verb is one word as an infinitive, as a participle and at the end of a clause.",
        de="Trennbare Verben schreibt man im Infinitiv, im Partizip und am Ende des Nebensatzes zusammen.",
    ),
    wrong=["Kannst du das Buch mit bringen?", "Es ist Zeit, das Zimmer auf zu räumen."],
    right=["Kannst du das Buch mitbringen?", "Es fängt an zu regnen."],
)

hyphen = phrase_rule(
    "DE204",
    "hyphen-in-compound",
    Severity.WARNING,
    why=Text(
        ja="文字や数字、略語、語句を含む複合語は、ハイフンでつなぎます。",
        en="A compound with a letter, a figure, an abbreviation or a phrase in it takes hyphens.",
        de="Zusammensetzungen mit Buchstaben, Ziffern, Abkürzungen oder Wortgruppen stehen mit Bindestrich.",
    ),
    wrong=["Wir fahren mit der U Bahn.", "Das ist ein 3jähriges Kind."],
    right=["Wir fahren mit der U-Bahn."],
)

combination = phrase_rule(
    "DE301",
    "form-in-phrase",
    Severity.WARNING,
    why=Text(
        ja="それ自体は正しい語形ですが、この語とは組み合わせません。",
        en="The form exists, but does not combine with the words around it.",
        de="Die Form gibt es, aber nicht in dieser Verbindung.",
    ),
    wrong=["Ich warte seid gestern auf dich.", "Wir sitzen auf den Parkbanken."],
    right=["Ihr seid gestern spät gekommen."],
)

punctuation = phrase_rule(
    "DE401",
    "comma-in-phrase",
    Severity.WARNING,
    why=Text(
        ja="決まった言い回しでは、コンマの位置も決まっています。",
        en="A fixed phrase settles where the comma stands.",
        de="In einer festen Fügung steht auch fest, wo das Komma steht.",
    ),
    wrong=["Sie ging ohne, dass wir es merkten."],
    right=["Sie ging, ohne dass wir es merkten."],
)
