"""What a writer can do to a row of a KWIC view. A change is plain data, which the editor hands back."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from analysis.models.store import ModelError
from rules.finding import Text
from workbench.homophones import choices_at
from workbench.kwic.edits import EditError, Replacement, replaced, sentence_of, unifications, unified
from workbench.kwic.view import Row, View

Change = dict[str, Any]


def offers(view: View, row: Row) -> Iterator[tuple[Text, Change]]:
    """The editor lets the writer edit the text of a `sentence` before it hands that change back."""
    headword = row.entry.headword
    for spelling, others, places in unifications(view.group_of[headword], headword):
        ja = f"{''.join(f'「{other}」' for other in others)}を「{spelling}」に統一する（{places}か所）"
        en = f"Unify {', '.join(others)} to {spelling} ({places} places)"
        yield Text(ja, en), {"unify": spelling, "from": list(others)}
    yield Text(ja="文を書き直す", en="Rewrite the sentence"), {"sentence": sentence_of(row).text}
    with suppress(ModelError):  # The proofreader has told the writer already.
        source = row.use.source
        word = choices_at(view.documents[row.file], source.start)
        for spelling, _, sense, _ in word.homophones if word and word.span == source else ():
            sense = sense and f"（{sense}）"
            yield Text(f"同音語「{spelling}」に変える{sense}", f"Change to {spelling}{sense}"), {"keyword": spelling}


def replacements(view: View, row: Row, change: object) -> list[Replacement]:
    """Raises `EditError`."""
    match change:
        case {"unify": str(spelling), "from": list(others)}:
            return unified(view, view.group_of[row.entry.headword], spelling, others)
        case {"keyword": str(text)}:
            return [replaced(row.file, view.documents[row.file], row.use, text)]
        case {"sentence": str(text)}:
            return [replaced(row.file, view.documents[row.file], sentence_of(row), text)]
    raise EditError("`change` must be one of those that akaire.kwicChanges offers")
