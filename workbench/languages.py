"""Which language a text is mostly in, and how a page names it."""

from collections import Counter
from collections.abc import Iterable

from analysis.document import Document
from analysis.structure import Paragraph


def main_language(documents: Iterable[Document]) -> str:
    """Of those that we read. It is the empty string if all the text is in others, and Japanese if there is none."""
    sizes = Counter[str]()
    for document in documents:
        for placed in document.paragraphs:
            sizes[placed.paragraph.language] += len(placed.paragraph.text)
    return max(sizes, key=lambda language: (bool(language), sizes[language]), default="ja")


def language_tag(paragraph: Paragraph) -> str:
    """For `lang`, by which a browser chooses the shapes of Chinese characters. It is empty for an unknown language."""
    if paragraph.language != "zh":
        return paragraph.language
    simplified, traditional = (len(paragraph.text.encode(encoding, "ignore")) for encoding in ("gb2312", "big5"))
    return "zh-Hant" if traditional > simplified else "zh-Hans"
