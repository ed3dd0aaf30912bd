"""The views of German and Chinese text."""

import tomllib
from pathlib import Path

from analysis.markup.markdown import MARKDOWN
from proofreader.settings import Settings
from workbench import tables, terms
from workbench.kwic.query import Query
from workbench.kwic.view import View
from workbench.reading import unchecked_draft
from workbench.report import report
from workbench.stats import tables as stats
from workbench.stats.measures import measures
from workbench.tables import Labels

GERMAN = """Ein Zwischenspeicher ist ein schneller Speicher. Wir laden die Häuser aus dem Zwischenspeicher.

- Das Haus wird geladen, und die Größe des Zwischenspeichers wächst.
- Der Laden lädt zum Beispiel nichts, und das ist schon ein schönes Beispiel.
"""
CHINESE = "数据库是指保存数据的系统。我们每天备份数据库，然后检查数据库的索引。索引可以加快查询。\n"
JAPANESE = "この章では、設定の手順を説明します。\n"


def read(text):
    return {"a.md": unchecked_draft(Settings(), MARKDOWN).check(text).document}


def titles(text, messages="auto"):
    documents = read(text)
    found = stats.tables("a.md", measures(documents["a.md"]), Labels(messages, documents.values()))
    return {table.title: table for table in found}


def test_german_terms_count_every_inflection():
    first, *rest = terms.records(read(GERMAN), 1)
    assert (first["term"], first["count"], first["defined"]) == ("Zwischenspeicher", 3, True)
    assert [term["term"] for term in rest] == ["Haus"]


def test_chinese_terms():
    found = {term["term"]: term for term in terms.records(read(CHINESE), 1)}
    assert (found["数据库"]["count"], found["数据库"]["defined"]) == (3, True)
    assert "我们" not in found


def test_terms_are_keywords_too():
    rows = View(read(GERMAN), Query(keywords="terms", level=5)).rows
    assert [row.use.text for row in rows] == ["Zwischenspeicher", "Zwischenspeicher", "Zwischenspeichers"]


def test_no_terms_is_explained():
    (table,) = terms.tables([], ["a.md"], Labels("en"), terms.UNITS)
    assert "at least twice" in table.rows[0][0]


def test_the_kwic_groups_german_inflections_and_calls_none_a_variant():
    groups = View(read(GERMAN), Query()).groups
    forms = {word.spelling: {row.use.text for row in rows} for group in groups for word, rows in group.rows.items()}
    assert forms["Haus"] == {"Haus", "Häuser"} and forms["laden"] == {"laden", "lädt", "geladen"}
    assert not any(group.all_marks() for group in groups)


def test_list_items_are_counted_apart_from_paragraphs():
    figures = measures(read(GERMAN)["a.md"])
    assert (figures["paragraphs"], figures["items"]) == (1, 2)


def test_stats_show_what_fits_the_text_in_the_language_of_the_messages():
    assert [*titles(GERMAN)] == ["size", "lengths", "longest sentences"]
    assert titles(GERMAN, "de")["Umfang"].columns == ["Zeichen", "Absätze", "Listenpunkte", "Sätze", "Wörter"]
    assert [row[0] for row in titles(CHINESE)["scripts"].rows] == ["Chinese characters", "latin", "digits", "other"]
    assert "文節数" in titles(JAPANESE)["分量"].columns


def test_the_report_names_the_language_of_the_page_and_of_each_paragraph():
    documents = read("\n".join([GERMAN, CHINESE, "這個問題我們明天再討論。\n", JAPANESE]))
    page = report(documents, {"a.md": []}, (), Labels("de"))
    assert '<html lang="de">' in page and "Korrekturbericht" in page
    assert all(f'<p lang="{tag}">' in page for tag in ("de", "zh-Hans", "zh-Hant", "ja"))


def test_every_label_has_its_german():
    folder = Path(tables.__file__).parent
    japanese, german = (tomllib.loads((folder / name).read_text("utf-8")) for name in ("labels.toml", "labels.de.toml"))
    assert japanese.keys() == german.keys()
