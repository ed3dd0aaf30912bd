from pathlib import Path

import pytest

from analysis.markup.docx import read_docx
from tests.akaire.running import ONE_RULE, write
from tests.analysis.markup.test_docx import docx, paragraph, run
from tests.workbench.test_red_ink import commented, part

DOCUMENT = docx(paragraph(run("本を"), run("を読む。")))


@pytest.mark.parametrize(("flags", "text"), [([], "本をを読む。"), (["--track"], "本を読む。")])
def test_the_copy_has_the_findings_and_the_original_stays(akaire, flags, text):
    original = write("原稿.docx", DOCUMENT)
    outcome = akaire("annotate", "原稿.docx", "--output", "赤.docx", *ONE_RULE, *flags)
    copy = Path("赤.docx").read_bytes()
    assert (outcome.status, original.read_bytes(), read_docx(copy)[0]) == (0, DOCUMENT, text)
    assert [*commented(part(copy)).values()] == ["をを"]
    assert "をを → をJA208" in "".join(part(copy, "word/comments.xml").itertext())
    assert "Comments: 1." in outcome.err


def test_a_clean_document_is_copied_as_it_is(akaire):
    data = write("a.docx", docx(paragraph(run("本を読む。")))).read_bytes()
    assert akaire("annotate", "a.docx", "-o", "b.docx", *ONE_RULE).status == 0
    assert Path("b.docx").read_bytes() == data


@pytest.mark.parametrize(
    ("path", "output", "cause"),
    [
        ("a.docx", "./a.docx", "the document itself"),
        ("a.md", "b.docx", "end in .docx"),
        ("a.docx", "a.md", "end in .docx"),
        ("broken.docx", "b.docx", "not a Word document"),
        ("missing.docx", "b.docx", "missing.docx"),
        ("a.docx", "missing/b.docx", "not written"),
    ],
)
def test_refusals_write_nothing(akaire, path, output, cause):
    files = {write(name, data): data for name, data in {"a.docx": DOCUMENT, "a.md": b"a", "broken.docx": b"a"}.items()}
    outcome = akaire("annotate", path, "-o", output, *ONE_RULE)
    assert outcome.status == 2
    assert cause in outcome.err
    assert {one: one.read_bytes() for one in Path().iterdir()} == files
