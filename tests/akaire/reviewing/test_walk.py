"""Undoing the answers of a review."""

from pathlib import Path

from akaire.checking.file import Options
from akaire.files import sources
from akaire.reviewing import keys
from akaire.reviewing.walk import Walk
from tests.akaire.running import write


def test_every_kind_of_answer_is_undone_across_files(akaire):
    sources.forget_settings()
    texts = {
        "a.md": "本をを読む。水をを飲む。",
        "b.md": "絵をを描く。サーバを買う。サーバは速い。サーバーを使う。歌をを歌う。",
    }
    for name, text in texts.items():
        write(name, text)
    walk, trail = Walk(Options(("JA208", "JA106"), ("ALL",)), {"a.md": 2, "b.md": 3}), []
    for key in "1d1p":
        trail.append((walk.left, walk.source.name, walk.waiting[0].span))
        next(offer for offer in (*keys.corrections(walk), *keys.dismissals(walk)) if offer.key == key).take()
    assert [left for left, _, _ in trail] == [5, 4, 3, 2]
    while walk.can_undo:
        walk.undo()
        assert (walk.left, walk.source.name, walk.waiting[0].span) == trail.pop()
    assert {name: Path(name).read_text("utf-8") for name in texts} == texts
    assert len(akaire.json("--select", "JA106").found) == 5
