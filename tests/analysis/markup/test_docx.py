import io
import zipfile

import pytest

from analysis.limits import LimitError
from analysis.markup.base import Memo
from analysis.markup.docx import DocxError, read_docx


def docx(body, prologue="", **parts):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as file:
        for name, xml in {"document": body, **parts}.items():
            file.writestr(f"word/{name}.xml", f'{prologue}<w:document xmlns:w="w">{xml}</w:document>')
    return archive.getvalue()


def run(text):
    return f"<w:r><w:t>{text}</w:t></w:r>"


def test_a_line_for_each_paragraph_without_ruby_or_deleted_text():
    ruby = f"<w:ruby><w:rt>{run('しゅ')}</w:rt><w:rubyBase>{run('朱')}</w:rubyBase></w:ruby>"
    body = f"<w:p>{ruby}{run('を')}<w:del>{run('消す')}</w:del><w:ins>{run('入れる')}</w:ins></w:p><w:p/>"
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
