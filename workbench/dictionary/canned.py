"""The queries that need no SQL. Each takes a word, in any form, or its reading."""

from typing import NamedTuple

from analysis.ja.words import words
from analysis.script import hiragana
from workbench.dictionary import sql


class Canned(NamedTuple):
    summary: str
    query: str


_WORDS = "SELECT spelling, reading, pos, category, frequency, sense FROM word LEFT JOIN sense USING (spelling)"
_COMMONEST = "ORDER BY pos = '固有名詞', frequency DESC, spelling"
_ROWS_IN_ENTRY = 12


def _related(table: str) -> str:
    # With max(), SQLite takes the other columns from the same row.
    return f"""
        SELECT {table} AS spelling, reading, pos, coalesce(max(frequency), 0) AS frequency
        FROM {table} LEFT JOIN word ON word.spelling = {table}.{table}
        WHERE {table}.spelling = :word GROUP BY {table} ORDER BY 4 DESC, 1"""


QUERIES = {
    "homophones": Canned(
        "the words that are read the same",
        f"""{_WORDS} WHERE reading = :kana OR reading IN (
            SELECT reading FROM word WHERE spelling = :word
            AND frequency * 20 >= (SELECT max(frequency) FROM word WHERE spelling = :word)) {_COMMONEST}""",
    ),
    "prefix": Canned(
        "the words whose spelling or reading begins the same",
        f"""{_WORDS} WHERE spelling BETWEEN :word AND :word || char(1114111)
            OR reading BETWEEN :kana AND :kana || char(1114111) {_COMMONEST}""",
    ),
    "synonyms": Canned("the words that mean much the same", _related("synonym")),
    "antonyms": Canned("the words that mean the opposite", _related("antonym")),
    "info": Canned(
        "a word's readings, part of speech, category, frequency and sense",
        f"{_WORDS} WHERE spelling = :word {_COMMONEST}",
    ),
}


def _forms(word: str) -> list[tuple[str, str]]:
    """What to try in turn, each with its reading: the word as it is given, its dictionary form, its sound."""
    forms = [(word, hiragana(word))]
    found = words(word)
    if found and all(one.is_function or one.lemma == "為る" for one in found[1:]):
        forms.append((found[0].base, hiragana(found[0].base)))
    return [*dict.fromkeys([*forms, (word, "".join(one.reading for one in found))])]


def ask(name: str, word: str) -> sql.Answer:
    """Raises as `sql.run` does."""
    if not (word := word.strip()):
        raise sql.SqlError("give a word to look up")
    for spelling, kana in _forms(word)[: 1 if name == "prefix" else None]:
        if (answer := sql.run(QUERIES[name].query, {"word": spelling, "kana": kana})).rows:
            break
    return answer


def look_up(word: str) -> dict[str, sql.Answer]:
    """A word's entry: the queries that have something to say of it, by name, each with its commonest rows."""
    answers = {name: ask(name, word) for name in ("info", "homophones", "synonyms", "antonyms")}
    return {name: answer._replace(rows=answer.rows[:_ROWS_IN_ENTRY]) for name, answer in answers.items() if answer.rows}
