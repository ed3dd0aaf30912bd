"""`akaire dict`."""

import os
import subprocess

import pytest

from tests.akaire.running import AKAIRE, write
from workbench.dictionary import contents, database


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A cache folder in which two processes have built the dictionary at once."""
    folder = tmp_path_factory.mktemp("cache")
    environment = os.environ | {"AKAIRE_CACHE_DIR": str(folder)}
    command = [AKAIRE, "dict", "homophones", "校正"]
    both = [subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, encoding="utf-8") for _ in range(2)]
    assert all("構成" in one.communicate()[0] and one.returncode == 0 for one in both)
    assert [path.name for path in folder.iterdir()] == ["dictionary.sqlite"]
    return folder


@pytest.fixture
def ask(akaire, built, monkeypatch):
    monkeypatch.setenv("AKAIRE_CACHE_DIR", str(built))
    return lambda *arguments: akaire("dict", *arguments, "--format", "json")


@pytest.mark.parametrize(
    ("query", "word", "expected"),
    [
        ("homophones", "保証", {"保障", "補償"}),
        ("homophones", "キカイ", {"機械", "機会"}),
        ("homophones", "務めた", {"努める", "勤める"}),
        ("prefix", "校", {"校正", "校長"}),
        ("prefix", "としょ", {"図書"}),
        ("synonyms", "曖昧", {"あやふや"}),
        ("synonyms", "使った", {"利用"}),
        ("antonyms", "入会", {"退会"}),
        ("antonyms", "高い", {"低い"}),
    ],
)
def test_canned_queries(ask, query, word, expected):
    assert expected <= {row["spelling"] for row in ask(query, word).found}


def test_a_bare_word_or_reading_is_looked_up(ask, akaire):
    assert ask("校正").found[0]["reading"] == "こうせい"
    assert {"校正", "構成"} <= {row["spelling"] for row in ask("こうせい").found}
    entry = akaire("dict", "校正").out
    assert entry.startswith("info: 校正") and "homophones: 校正" in entry and "構成" in entry
    assert akaire("dict", "--format", "text", "qzx").out == "qzx is not in the dictionary.\n"


def test_word_information(ask):
    first = ask("info", "犬").found[0]
    assert (first["reading"], first["pos"], first["category"]) == ("いぬ", "名詞", "動物") and first["frequency"] > 100
    assert ask("info", "保証").found[0]["sense"]
    assert ask("info", "' OR 1=1 --").found == ask("prefix", "%").found == []


def test_the_word_table_holds_dictionary_forms_read_in_hiragana(ask):
    assert [*ask("sql", "SELECT * FROM word LIMIT 1").found[0]] == [
        "spelling",
        "reading",
        "pos",
        "category",
        "frequency",
    ]
    assert ask("sql", "SELECT * FROM word WHERE reading GLOB '*[^ぁ-ゖー]*' OR spelling = '書い'").found == []
    assert ask("sql", "SELECT value FROM json_each('[1]')").found == [{"value": 1}]


def test_a_document_joins_the_dictionary_through_a_view_from_the_settings(ask):
    write("akaire.toml", "[sql-views]\nanimal = \"SELECT spelling, reading FROM word WHERE category = '動物'\"\n")
    write("a.md", "# 庭\n\n猫が歩く。\n\n机と犬を見た。\n")
    query = """SELECT token.text, token.line, section, tail FROM token
        JOIN animal ON spelling = base AND animal.reading = token.reading
        JOIN bunsetsu USING (file, paragraph, sentence, bunsetsu) JOIN paragraph USING (file, paragraph) ORDER BY 2"""
    assert [[*row.values()] for row in ask("sql", query, "a.md").found] == [
        ["猫", 3, "庭", "が"],
        ["犬", 5, "庭", "を"],
    ]


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM word",
        "WITH one AS (SELECT 1) UPDATE word SET frequency = 0",
        "INSERT INTO sentence (text) VALUES ('x')",
        "CREATE TEMP TABLE mine (x)",
        "DROP TABLE word",
        "PRAGMA query_only = OFF",
        "ATTACH 'other.db' AS other",
        "VACUUM INTO 'other.db'",
    ],
)
def test_all_but_reading_is_refused(ask, query, tmp_path):
    outcome = ask("sql", query)
    assert (outcome.status, outcome.out) == (2, "") and "read-only" in outcome.err
    assert not [*tmp_path.iterdir()]


def test_trimming_by_a_long_value_is_answered(ask):
    query = "SELECT trim(printf('%.*c', 900000, 'a') || '語', printf('%.*c', 900000, 'b') || 'a')"
    assert "語" in ask("sql", query).out


def test_other_bad_queries_name_their_cause(ask):
    endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n"
    for query, cause in {
        endless: "time limit",
        "SELECT printf('%.*c', 999999, 'a') LIKE '%' || printf('%.*c', 900, 'a') || 'b'": "time limit",
        "SELECT 1; DELETE FROM word": "one statement",
        "SELECT * FROM nothing_here": "no such table",
        "SELECT zeroblob(1e9)": "too big",
        "": "selects nothing",
    }.items():
        outcome = ask("sql", query, "--timeout", "0.2")
        assert outcome.status == 2 and cause in outcome.err
    write("akaire.toml", "[sql-views]\nbad = 'SELECT 1; DROP TABLE word'\n")
    assert "`bad`" in ask("sql", "SELECT 1").err


def test_it_is_built_again_when_damaged_or_out_of_date_and_works_without_a_cache(akaire, monkeypatch, tmp_path):
    source = write("source.txt", "一")

    def fill(connection):
        with connection:
            connection.execute("CREATE TABLE word AS SELECT ? AS spelling", [source.read_text("utf-8") * 3])

    def answer():
        return akaire("dict", "sql", "SELECT * FROM word").out.split()[-1]

    monkeypatch.setattr(contents, "inputs", lambda: [source])
    monkeypatch.setattr(contents, "fill", fill)
    assert answer() == "一一一"
    sound = database.path().read_bytes()
    for damaged in (b"", sound[:5000], sound.replace("一一一".encode(), "一千一".encode())):
        database.path().write_bytes(damaged)
        assert answer() == "一一一"
    write(source, "二")
    assert answer() == "二二二"
    monkeypatch.setenv("AKAIRE_CACHE_DIR", str(tmp_path / source / "no folder"))
    assert answer() == "二二二"
