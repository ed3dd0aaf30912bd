"""The copy is read here with ElementTree, as any other program would read it."""

import io
import zipfile
from datetime import UTC, datetime
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.markup.docx import read_docx
from analysis.span import Span
from tests.analysis.markup.test_docx import RUBY, TEXT_BOX, docx, field, paragraph, run
from workbench.red_ink import Remark, annotated

TIME = datetime(2020, 1, 2, tzinfo=UTC)


def part(data, name="word/document.xml"):
    return ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(data)).read(name))


def rejected(element, within=()):
    """All that a part holds without akaire's marks: each character or other leaf, with its format and its holders."""
    name = element.tag.removeprefix("{w}")
    is_ours = element.get("{w}author") == "akaire"
    if name.startswith("comment") or (is_ours and name == "ins"):
        return []
    if name in ("t", "delText"):
        return [(character, within) for character in element.text or ""]
    if not len(element) and name not in ("r", "ins"):
        return [(name, within)]
    properties = tuple(one.tag for one in element.iterfind("{w}rPr//*"))
    within += () if is_ours else ((name, properties),)
    return [leaf for child in element if child.tag != "{w}rPr" for leaf in rejected(child, within)]


def commented(root):
    """The text inside each comment's range, by its id."""
    ranges, open_ones = {}, set()
    for element in root.iter():
        if element.tag == "{w}commentRangeStart":
            ranges[element.get("{w}id")] = ""
            open_ones.add(element.get("{w}id"))
        elif element.tag == "{w}commentRangeEnd":
            open_ones.remove(element.get("{w}id"))
        for number in open_ones if element.tag in ("{w}t", "{w}delText") else ():
            ranges[number] += element.text
    assert not open_ones
    return ranges


def annotate(data, words, replacement=None, lines=("指摘",)):
    start = read_docx(data)[0].index(words)
    return annotated(data, [Remark(Span(start, start + len(words)), lines, replacement)], TIME)


def test_a_comment_lies_on_its_words_and_the_package_knows_of_it():
    data = docx(paragraph(run("🍣&lt;本を", "<w:b/>"), run("を読む")))
    copy = annotate(data, "をを", lines=("<b>&\x01", "二行目")).data
    (comment,) = part(copy, "word/comments.xml")
    assert commented(part(copy)) == {comment.get("{w}id"): "をを"}
    assert ["".join(line.itertext()) for line in comment] == ["<b>&\ufffd", "二行目"]
    assert [one.get("Target") for one in part(copy, "word/_rels/document.xml.rels")] == ["comments.xml"]
    assert [one.get("PartName") for one in part(copy, "[Content_Types].xml")] == ["/word/comments.xml"]
    assert read_docx(copy)[0] == read_docx(data)[0]


def test_a_change_is_narrow_and_keeps_the_format():
    root = part(annotate(docx(paragraph(run("品質を保障する", "<w:b/>"))), "保障", "保証").data)
    changed = [(one.tag, "".join(one.itertext())) for one in root.iterfind(".//{w}b/../../..") if one.get("{w}author")]
    assert changed == [("{w}del", "障"), ("{w}ins", "証")]


def test_earlier_comments_stay():
    copy = annotate(annotate(docx(paragraph(run("本を読む"))), "本を").data, "を読").data
    assert [one.get("{w}id") for one in part(copy, "word/comments.xml")] == ["0", "1"]
    assert commented(part(copy)) == {"0": "本を", "1": "を読"}
    assert len(part(copy, "word/_rels/document.xml.rels")) == len(part(copy, "[Content_Types].xml")) == 1


def test_a_footnote_is_marked_in_its_own_part():
    copy = annotate(docx(paragraph(run("本文")), footnotes=paragraph(run("注をを書く"))), "をを", "を").data
    assert [*commented(part(copy, "word/footnotes.xml")).values()] == ["をを"]
    assert read_docx(copy)[0] == "本文\n注を書く"


@pytest.mark.parametrize(("xml", "words"), [(RUBY, "朱"), (TEXT_BOX, "枠"), (field(r"EQ \o(\s\up 9(あ),亜)"), "亜")])
def test_what_cannot_be_cut_gets_a_comment_and_no_change(xml, words):
    data = docx(paragraph(run("前"), xml, run("後")))
    copy, changes = annotate(data, words, "別")
    assert (changes, len(commented(part(copy))), rejected(part(copy))) == (0, 1, rejected(part(data)))


def test_another_prefix_and_encoding():
    xml = '<?xml version="1.0" encoding="UTF-16"?><document xmlns="w"><p><r><t>本をを読む</t></r></p></document>'
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", xml.encode("utf-16"))
    copy = annotate(data.getvalue(), "をを", "を").data
    assert (read_docx(copy)[0], [*commented(part(copy)).values()]) == ("本を読む", ["をを"])


CONTENTS = [
    *(run("本を"), run(" 🍣&amp;", "<w:b/>"), run("隠", "<w:vanish/>"), run(""), RUBY, TEXT_BOX, "</w:p><w:p>"),
    "<w:r>\n<w:rPr/>\n<w:t>甲乙</w:t><w:tab/><w:t>丙</w:t><w:t>丁</w:t>\n</w:r>",
    f"<w:hyperlink>{run('案内')}</w:hyperlink>",
    f'<w:ins w:id="1" w:author="a">{run("追加分")}</w:ins>',
    run("変更", '<w:i/><w:rPrChange w:id="2"><w:rPr/></w:rPrChange>'),
    *(field(r"EQ \o(\s\up 9(あ),亜)"), '<w:fldSimple w:instr="EQ a"/>', "<w:oMath><w:r><w:t>x</w:t></w:r></w:oMath>"),
]


@settings(max_examples=200, derandomize=True, deadline=None)
@given(contents=st.lists(st.sampled_from(CONTENTS), max_size=6, unique=True), choices=st.data())
def test_rejecting_all_gives_the_original_and_accepting_gives_the_candidates(contents, choices):
    data = docx(paragraph(run("始め"), *contents))
    text = read_docx(data)[0]
    starts = st.sampled_from([n for n, character in enumerate(text) if character != "\n"])
    spans = st.builds(lambda start, length: Span(start, min(len(text), start + length)), starts, st.integers(1, 4))
    remark = st.builds(Remark, spans, st.just(("指摘",)), st.none() | st.text("本新<", max_size=2))
    remarks = choices.draw(st.lists(remark, min_size=1, max_size=4))

    root = part(annotated(data, remarks, TIME).data)
    assert rejected(root) == rejected(part(data))
    assert len(commented(root)) == len(remarks)
    ids = [one.get("{w}id") for one in root.iter() if one.get("{w}id") and "comment" not in one.tag]
    assert len(ids) == len(set(ids))

    (span, _, new), (copy, changes) = remarks[0], annotated(data, remarks[:1], TIME)
    assert read_docx(copy)[0] == (text[: span.start] + new + text[span.end :] if changes else text)
