import io
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.limits import LimitError
from analysis.markup.base import Memo
from analysis.markup.docx import DocxError, read_docx


def docx(body, prologue="", **parts):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as file:
        for name, xml in {"document": body, **parts}.items():
            file.writestr(f"word/{name}.xml", f'{prologue}<w:document xmlns:w="w">{xml}</w:document>')
    return archive.getvalue()


def run(text, properties=""):
    return f"<w:r>{properties and f'<w:rPr>{properties}</w:rPr>'}<w:t>{text}</w:t></w:r>"


def paragraph(*contents):
    return f"<w:p>{''.join(contents)}</w:p>"


def field(*instruction, result=""):
    mark = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
    parts = "".join(f"<w:r><w:instrText>{part}</w:instrText></w:r>" for part in instruction)
    return mark("begin") + parts + (result and mark("separate") + run(result)) + mark("end")


def choice(content, fallback):
    both = f"<w:Choice>{content}</w:Choice><w:Fallback>{fallback}</w:Fallback>"
    return f"<w:r><w:AlternateContent>{both}</w:AlternateContent></w:r>"


RUBY = f"<w:r><w:ruby><w:rt>{run('しゅ')}</w:rt><w:rubyBase>{run('朱')}</w:rubyBase></w:ruby></w:r>"
TEXT_BOX = choice(f"<w:drawing><w:anchor>{paragraph(run('枠'))}</w:anchor></w:drawing>", paragraph(run("枠")))
STYLES = (
    '<w:style w:styleId="a"><w:rPr><w:vanish/></w:rPr></w:style><w:style w:styleId="b"><w:basedOn w:val="a"/></w:style>'
    '<w:style w:styleId="c"><w:name w:val="HTML Code"/></w:style>'
)


@pytest.mark.parametrize(
    ("xml", "expected"),
    [
        ("<w:r><w:drawing><w:inline/></w:drawing></w:r><w:r><w:object/></w:r>", "前□□後"),
        ('<w:r><w:pict><w:shape/><w:shape style="position:absolute"/></w:pict></w:r>', "前□後"),
        (TEXT_BOX, "前後\n枠"),
        (choice('<w:symEx w:char="1F363"/>', "<w:t>🍣</w:t>"), "前🍣後"),
        (field(r'EQ \* "Font:明朝" \o\ad(\s\up 9(', "さんばし", "),", "桟橋", ")"), "前桟橋後"),
        (field(r"eq \o\ac(○,印)") + field('XE "索引"') + field("REF a", result="図1"), "前□図1後"),
        (run("隠", "<w:vanish/>") + run("消", "<w:strike/>") + run("見", '<w:vanish w:val="0"/>'), "前見後"),
        (run("隠", '<w:rStyle w:val="b"/>') + run("値", '<w:rStyle w:val="c"/>'), "前□後"),
        (run("見", "<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>"), "前見後"),
    ],
)
def test_the_text_is_what_word_shows(xml, expected):
    text, _ = read_docx(docx(paragraph(run("前"), xml, run("後")), styles=STYLES))
    assert text.replace("\ufffc", "□") == expected


@pytest.mark.parametrize(("mark", "expected"), [("<w:del/>", "前後"), ("<w:vanish/>", "前\n後")])
def test_a_paragraph_whose_end_is_deleted_goes_on(mark, expected):
    body = paragraph(f"<w:pPr><w:rPr>{mark}</w:rPr></w:pPr>", run("前")) + paragraph(run("後"))
    assert read_docx(docx(body))[0] == expected


def test_parts_are_found_by_their_relationships():
    link = '<Relationships><Relationship Type="a/{}" Target="{}"/></Relationships>'.format
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("_rels/.rels", link("officeDocument", "/text/Main.xml"))
        archive.writestr("text/main.xml", paragraph(run("本文")))
        archive.writestr("text/_rels/main.xml.rels", link("footnotes", "../notes.xml"))
        archive.writestr("notes.xml", paragraph(run("脚注")))
    assert read_docx(data.getvalue())[0] == "本文\n脚注"


@settings(max_examples=150, derandomize=True, deadline=None)
@given(place=st.integers(0, 400), byte=st.integers(0, 255))
def test_a_damaged_file_is_read_or_refused(place, byte):
    data = bytearray(docx(paragraph(run("本文"))))
    data[place % len(data)] = byte
    with suppress(DocxError, LimitError):
        assert read_docx(bytes(data))[0] == "本文"


def test_a_line_for_each_paragraph_without_ruby_or_deleted_text():
    body = f"<w:p>{RUBY}{run('を')}<w:del>{run('消す')}</w:del><w:ins>{run('入れる')}</w:ins></w:p><w:p/>"
    text, _ = read_docx(docx(f"{body}<w:p>{run('結び')}</w:p>", footnotes=f"<w:p>{run('脚注')}</w:p>"))
    assert text == "朱を入れる\n\n結び\n脚注"


def test_styles_give_the_kind_of_paragraph():
    # Japanese Word numbers its styles, and only their names are the same in every language.
    styles = '<w:style w:styleId="2"><w:name w:val="heading 2"/></w:style>'
    body = f'<w:p><w:pPr><w:pStyle w:val="2"/></w:pPr>{run("題")}</w:p><w:tc><w:p>{run("升")}</w:p></w:tc>'
    text, markup = read_docx(docx(body, styles=styles))
    read = [block.prose for _, piece in markup.parse(text, Memo()) for block in piece.blocks]
    assert [(one.text, one.role, one.level) for one in read] == [("題", "heading", 2), ("升", "cell", 0)]


@pytest.mark.parametrize(
    ("data", "error", "cause"),
    [
        (b"no archive", DocxError, "not a Word document"),
        (b"\xd0\xcf\x11\xe0", DocxError, "password"),
        (docx("<w:p>"), DocxError, "damaged"),
        (docx("", prologue='<!DOCTYPE a [<!ENTITY b "c">]>'), DocxError, "entities"),
        (docx("<w:p/>" * 1_000_000), LimitError, "would unpack"),
        (docx("<a>" * 1000), LimitError, "nested deeper"),
    ],
    ids=["not a zip", "password", "broken XML", "entities", "zip bomb", "nesting"],
)
def test_refusals(data, error, cause):
    with pytest.raises(error, match=cause):
        read_docx(data)
