"""The German rules for open vocabulary. Each is run by the module of its name, which needs the lexicon."""

from collections.abc import Iterator
from importlib import import_module

from analysis.structure import Sentence
from rules.finding import Finding, Severity, Text
from rules.rule import Rule, rule


def _grammar_rule(code: str, name: str, *, why: Text, wrong: list[str], right: list[str]) -> Rule:
    def check(sentence: Sentence) -> Iterator[Finding]:
        # Not before the first German paragraph.
        from rules.de.grammar.checking import findings

        return findings(sentence, import_module(f".{name.replace('-', '_')}", __package__).check)

    return rule(code, name, Severity.WARNING, why=why, wrong=wrong, right=right)(check)


nominalisation = _grammar_rule(
    "DE103",
    "used-as-noun",
    why=Text(
        ja="冠詞や前置詞に続く不定詞と、名詞の代わりをする形容詞は、大文字で始めます。",
        en="An infinitive after an article or a preposition, and an adjective in the place of a noun, have a capital.",
        de="Ein Infinitiv nach Artikel oder Präposition und ein Adjektiv ohne Substantiv werden großgeschrieben.",
    ),
    wrong=["Das laden der Seite dauert lange.", "Dabei ist folgendes zu beachten."],
    right=["Das laden wir morgen herunter.", "Dabei ist folgendes Problem zu beachten."],
)

compound = _grammar_rule(
    "DE205",
    "open-compound",
    why=Text(
        ja="名前や数字、英単語を含む複合語も、空白では区切らず、ハイフンでつなぐか一語で書きます。",
        en="A compound has no space in it, even if one part is a name, a number or an English word.",
        de="Eine Zusammensetzung enthält kein Leerzeichen, auch nicht nach Namen, Zahlen oder englischen Wörtern.",
    ),
    wrong=["Wir starten den Tomcat Server neu.", "Er sendet eine Base64 kodierte Nachricht."],
    right=["Wir starten den Tomcat-Server neu.", "Man kann unter Linux Dateien verstecken."],
)

adverb = _grammar_rule(
    "DE206",
    "split-adverb",
    why=Text(
        ja="hier、da、wo に続く前置詞は、目的語を取らないときは一語で書きます。",
        en="“Hier”, “da” or “wo” and a preposition with no object of its own are one word.",
        de="„Hier“, „da“ oder „wo“ und eine Präposition ohne eigenes Bezugswort sind ein Wort.",
    ),
    wrong=["Hier zu gehören auch die Kosten."],
    right=["Wir wohnen hier bei meiner Tante."],
)

conjunction = _grammar_rule(
    "DE207",
    "indem-or-in-dem",
    why=Text(
        ja="indem は手段を表す接続詞です。in dem は、前にある男性名詞か中性名詞を受けます。",
        en="“Indem” says by what means. “In dem” refers to a masculine or neuter noun.",
        de="„Indem“ nennt ein Mittel. „In dem“ bezieht sich auf ein männliches oder sächliches Substantiv.",
    ),
    wrong=["Wir sparen Zeit, in dem wir die Daten vorab laden.", "Der Ordner, indem die Bilder liegen, ist voll."],
    right=["Das ist der Raum, in dem wir arbeiten.", "Öffnen Sie das Fenster, indem Sie darauf klicken."],
)

das = _grammar_rule(
    "DE302",
    "das-or-dass",
    why=Text(
        ja="dieses や welches に置き換えられるのは das で、置き換えられない接続詞は dass です。",
        en="“Das” can be replaced by “dieses” or “welches”. The conjunction, which cannot, is “dass”.",
        de="„Das“ lässt sich durch „dieses“ oder „welches“ ersetzen, die Konjunktion „dass“ nicht.",
    ),
    wrong=["Die Messung zeigt, das die Werte steigen.", "Wir suchen ein Werkzeug, dass schnell arbeitet."],
    right=["Wir suchen ein Werkzeug, das die Werte misst.", "Es ist ein Glück, dass die Werte steigen."],
)

infinitive = _grammar_rule(
    "DE402",
    "infinitive-comma",
    why=Text(
        ja="um、ohne、statt で始まる zu 不定詞句は、コンマで区切ります。",
        en="Commas set off a zu-infinitive that starts with “um”, “ohne” or “statt”.",
        de="Eine Infinitivgruppe mit „um“, „ohne“ oder „statt“ wird mit Komma abgetrennt.",
    ),
    wrong=["Er spart um ein Rad zu kaufen.", "Um das zu prüfen muss man messen."],
    right=["Er versucht sich um die Kinder zu kümmern.", "Die Aufgabe ist ohne Hilfe zu lösen."],
)

clause = _grammar_rule(
    "DE403",
    "clause-comma",
    why=Text(
        ja="副文は、コンマで区切ります。",
        en="Commas set off a subordinate clause.",
        de="Ein Nebensatz wird mit Komma abgetrennt.",
    ),
    wrong=["Das ist alles was wir wissen.", "Wir bleiben hier weil es regnet."],
    right=["Das ist alles, was wir wissen.", "Wir kommen wenn möglich mit dem Zug."],
)
