"""What a rule file can say, as its author would try it."""

import pytest

from analysis.prose import Prose
from analysis.structure import analyse
from rules.finding import Severity
from rules.phrases.book import Book
from rules.phrases.examples import failures
from rules.phrases.file import PhraseFile
from rules.phrases.findings import finding


def findings(rule, text):
    file = PhraseFile("rules.toml", f"[[phrase]]\n{rule}")
    assert file.troubles == []
    paragraph = analyse(Prose(text))
    return [finding(hit, paragraph) for hit in Book(file.phrases).hits(paragraph)]


def corrected(rule, text):
    for one in reversed(findings(rule, text)):
        text = text[: one.span.start] + one.candidates[0] + text[one.span.end :]
    return text


@pytest.mark.parametrize("written", ["javascript", "Java Script", "JAVA-SCRIPT", "JavaScript"])
def test_a_pattern_matches_whatever_the_case_and_separators(written):
    for text in ("We write {} in this team.", "{}で書きます。", "Wir schreiben das in {}."):
        assert corrected('match = "JavaScript"', text.format(written)) == text.format("JavaScript")


def test_only_what_differs_from_the_correction_is_marked():
    assert findings('match = "JavaScript"', "We write JavaScript, not javascripts or Java. Script.") == []


@pytest.mark.parametrize(
    ("rule", "text", "fixed"),
    [
        ('match = "standart*"\ncorrect = "Standard$1"', "Das ist ein Standartwerk.", "Das ist ein Standardwerk."),
        ('match = "gr?y"\ncorrect = "grey"', "It is gray, not gravy.", "It is grey, not gravy."),
        ('match = "log (in|out) to"\ncorrect = "sign $1 to"', "Log in to it.", "Sign in to it."),
        ('match = "take _ serious"\ncorrect = "take $1 seriously"', "We take it serious.", "We take it seriously."),
        ('match = "[less] ...2 files"\ncorrect = "fewer"', "Use less big files.", "Use fewer big files."),
        ('match = "=Apple"\ncorrect = "Apple Inc."', "An apple of Apple", "An apple of Apple Inc."),
        ('match = "why\\\\?"\ncorrect = "how?"', "But why? And whys.", "But how? And whys."),
        ('match = "サーバ"\ncorrect = "サーバー"', "サーバとサーバー。", "サーバーとサーバー。"),
        ('match = "斉藤"\ncorrect = "齋藤"\nunit = "character"', "斉藤さんです。", "齋藤さんです。"),
        ('match = "{reading=こども}"\ncorrect = "子ども"', "子供とこどもと子ども。", "子どもと子どもと子ども。"),
        ('match = "{pos=数詞} [ケ]"\ncorrect = "個"', "3ケ買う。", "3個買う。"),
    ],
)
def test_wildcards_and_word_tests(rule, text, fixed):
    assert corrected(rule, text) == fixed


@pytest.mark.parametrize(
    ("context", "text", "marked"),
    [
        ('before = "red"', "A red colour is it.", True),
        ('before = "red"', "A red dark colour is it.", False),
        ('before = { any = "red", within = 2 }', "A red dark colour is it.", True),
        ('before = { not = ["red"], within = 2 }', "A red dark colour is it.", False),
        ('before = { any = "red", within = "sentence" }', "It is red. The colour is it.", False),
        ('after = { any = "is red", within = "sentence" }', "The colour, we say, is red.", True),
        ('after = { any = "is red", within = "clause" }', "The colour, we say, is red.", False),
        ('around = { not = "red", within = 9 }', "The colour is red.", False),
        ('after = "$"', "This is the colour.", True),
        ('before = "^"', "This is the colour.", False),
    ],
)
def test_contexts(context, text, marked):
    assert bool(findings(f'match = "colour"\ncorrect = "color"\n{context}', text)) == marked


@pytest.mark.parametrize(
    ("old", "new", "text", "fixed"),
    [
        ("使う", "用いる", "道具を使った。", "道具を用いた。"),
        ("使う", "用いる", "道具が使われない。", "道具が用いられない。"),
        ("用いる", "使う", "道具を用いさせる。", "道具を使わせる。"),
        ("用いる", "使う", "道具を用いよう。", "道具を使おう。"),
        ("用いる", "選ぶ", "道具を用いたら分かる。", "道具を選んだら分かる。"),
        ("選ぶ", "選択する", "道具を選んでから、選ばずに選べば", "道具を選択してから、選択せずに選択すれば"),
        ("選ぶ", "選択する", "道具が選ばれます。", "道具が選択されます。"),
        ("訪れる", "行く", "寺に訪れた。", "寺に行った。"),
        ("訪れる", "来る", "寺に訪れない。", "寺に来ない。"),
        ("強い", "大きい", "公算が強かった。", "公算が大きかった。"),
    ],
)
def test_a_correction_keeps_the_inflection(old, new, text, fixed):
    assert corrected(f'match = "{{{old}}}"\ncorrect = "{{{new}}}"', text) == fixed


def test_a_conditional_rule_is_advice_that_asks_its_question():
    (found,) = findings('match = "affect"\ncorrect = "effect"\nask = "Is it a noun?"', "It has an affect on us.")
    assert found.severity is Severity.INFORMATION
    assert found.message.en == "Is it a noun? Then write “effect”."


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ('mtach = "a"', "unknown key `mtach`"),
        ('match = "(a|b"', "`(` has no partner"),
        ('match = "a)"', "`)` has no partner"),
        ('match = "{a"', "`{` has no partner"),
        ('match = ""', "nothing to match"),
        ('match = "@none"', "`none` is not defined"),
        ('match = "@loop"', "`loop` contains itself"),
        ('match = "a"\ncorrect = "$2"', "`$2` stands for nothing"),
        ('match = "{colour=red}"', "must name one of"),
        ('match = "a"\nexplain = "none"', "there is no `[explanations.none]`"),
        ('match = "a"\nbefore = { any = "b", within = 0 }', "`within` must be"),
        ('match = "*a*a*a*a*b"', "wildcards"),
        ('match = "' + "(a|b|c|d)" * 10 + '"', "more than 100,000 forms"),
        ('match = "a ...99 b"', "a gap has at most"),
        ("match = 3", "as a string"),
    ],
)
def test_a_bad_rule_is_reported_with_its_line_and_the_others_run(rule, cause):
    text = f'sets.loop = "a @loop"\n[[phrase]]\nmatch = "one"\n\n[[phrase]]\n{rule}\n[[phrase]]\nmatch = "two"'
    file = PhraseFile("rules.toml", text)
    assert [phrase.source for phrase in file.phrases] == ["one", "two"]
    (trouble,) = map(str, file.troubles)
    assert trouble.startswith("rules.toml:5: ")
    assert cause in trouble


def test_the_rows_of_a_table_are_rules_with_lines_and_examples_of_their_own():
    rows = ["teh -> the ; On [teh>the] way.", "(oops", "adn -> and ; You [adn>or] me.", "so -> thus ; It is so."]
    file = PhraseFile("t", "\n".join(["[[phrase]]", "table = '''", *rows, "'''"]))
    assert [trouble.line for trouble in file.troubles] == [4]
    assert [trouble.line for phrase in file.phrases for trouble in failures(phrase)] == [5, 6]
