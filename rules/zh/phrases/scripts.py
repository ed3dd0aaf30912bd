"""Phrases are listed in simplified characters, and hold in both scripts."""

from analysis.span import Span
from analysis.structure import Paragraph
from analysis.zh import files
from analysis.zh.lexicon import lexicon


def simplified(text: str) -> str:
    """A character for a character."""
    return lexicon(files.MODELS).scripts.simplified(text)


def lean(paragraph: Paragraph, span: Span) -> int:
    """Towards the traditional script: of the sentence, or of the paragraph if the sentence fits both."""
    scripts = lexicon(files.MODELS).scripts
    own = (scripts.lean(sentence.text) for sentence in paragraph.sentences if span.overlaps(sentence))
    return sum(own) or scripts.lean(paragraph.text)


def _traditional(text: str, span: Span, correction: str) -> str:
    """What the correction keeps stays as the writer has it."""
    known = lexicon(files.MODELS)
    around = (text[span.start - 1 : span.start] or " ") + correction + (text[span.end : span.end + 1] or " ")
    forms = known.scripts.write(known.alphabet.symbols(around).tolist(), traditional=True)
    kept = dict(zip(simplified(span.cut(text)), span.cut(text), strict=True))
    return "".join(kept.get(character, form) for character, form in zip(correction, forms, strict=True))


def in_script(paragraph: Paragraph, span: Span, correction: str) -> tuple[str, ...]:
    """A correction for the span as the text around it would write it: in both scripts, if that text fits both."""
    towards = lean(paragraph, span)
    if towards < 0:
        return (correction,)
    traditional = _traditional(paragraph.text, span, correction)
    return (traditional,) if towards > 0 or traditional == correction else (correction, traditional)
