"""What a user is told of the files that a command passed over."""

from collections.abc import Iterator, Sequence

from akaire.terminal.language import say
from proofreader.folders import Cause, Target, Walker

_EXAMPLES = 3


def _wording(cause: Cause) -> str:
    return {
        Cause.IGNORED_BY_GIT: say(ja=".gitignore で無視", en="ignored by .gitignore"),
        Cause.EXCLUDED: say(ja="設定の exclude で除外", en="left out by the setting `exclude`"),
        Cause.LINK_OUT: say(ja="プロジェクトの外へのリンク", en="a link out of the project"),
        Cause.UNKNOWN_KIND: say(ja="設定の markups にない拡張子", en="of an unknown extension (see `markups`)"),
        Cause.HIDDEN: say(ja="隠しファイルか node_modules", en="hidden, or node_modules"),
    }[cause]


def walk_warnings(walker: Walker, targets: Sequence[Target]) -> Iterator[str]:
    for name in dict.fromkeys(walker.left_out[Cause.LINK_OUT]):
        cause = _wording(Cause.LINK_OUT)
        yield say(ja=f"{name}: {cause}なので、読みません。", en=f"{name}: skipped, as it is {cause}")
    if not targets:
        causes = "; ".join(
            f"{_wording(cause)}: {', '.join(names[:_EXAMPLES])}{', ...' * (len(names) > _EXAMPLES)}"
            for cause in Cause
            if (names := walker.left_out[cause])
        )
        if causes or not walker.failures:
            causes = causes or say(ja="フォルダーが空です", en="the folder is empty")
            yield say(ja=f"警告: 対象のファイルがありません（{causes}）", en=f"warning: no file to check ({causes})")
