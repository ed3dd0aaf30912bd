"""What the choices about a finding are called, and when a word list is among them."""

from dataclasses import replace

import pytest

from analysis.markup import markup_for
from analysis.span import Span
from proofreader.mark import Mark
from proofreader.settings import Settings
from rules.catalogue import find_rule
from rules.finding import Severity
from workbench.reading import unchecked_draft
from workbench.remedies import correction, term_of

MARK = Mark(find_rule("JA231"), Severity.WARNING, Span(0, 0), "", "", "", (), (), False, ())


@pytest.mark.parametrize(
    ("words", "proposal", "title"),
    [
        ("問題", "問題に", "「に」を補う（問題に）"),
        ("資料のを", "資料を", "「の」を削除する（資料を）"),
        ("対称", "対象", "「対象」に直す"),
        ("サーバ", "サーバー", "「サーバー」に直す"),
        ("など", "", "「など」を削除する"),
        ("\u200b", "", "U+200B を削除する"),
        ("図A", "図 A", "半角スペースを補う（図 A）"),
    ],
)
def test_a_correction_is_named_in_whole_words(words, proposal, title):
    assert correction(replace(MARK, words=words), proposal).ja == title


@pytest.mark.parametrize(
    ("text", "proposal", "term"),
    [
        ("図形の[対称]を調べる。", "対象", "対称"),
        ("技で[魅せた]。", "見せた", "魅せた"),
        ("新しい[ミドリ]ナックスを使う。", "ミドル", "ミドリナックス"),
        ("本[の]読む。", "を", None),
        ("[資料の]読む。", "資料を", None),
        ("この[問題]ついて話す。", "問題に", None),
        ("強い回[線]引く。", "線を", None),
        ("終わる[。。]", "。", None),
        ("読んで[いる]。", "ある", None),
    ],
)
def test_only_a_content_word_or_a_term_can_be_listed(text, proposal, term):
    span, source = Span(text.index("["), text.index("]") - 1), text.replace("[", "").replace("]", "")
    document = unchecked_draft(Settings(), markup_for("a.txt")).check(source).document
    assert term_of(document, replace(MARK, span=span, words=span.cut(source), proposals=(proposal,))) == term
