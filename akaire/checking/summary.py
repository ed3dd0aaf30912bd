"""The last line of a check."""

from collections import Counter
from collections.abc import Iterator, Sequence

from akaire.checking.file import Options
from akaire.checking.report import Report
from akaire.terminal.language import say, severity_name
from rules.finding import Severity


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 or noun == 'information' else 'es' if noun == 'fix' else 's'}"


def _sentences(reports: Sequence[Report], options: Options, known: int) -> Iterator[str]:
    found = [entry for report in reports for entry in report.entries]
    counts = Counter(entry["severity"] for entry in found if not entry["doubt"])
    files = sum(report.checked for report in reports)
    kinds = [
        say(ja=f"{severity_name(kind)}{counts[kind]}件", en=_counted(counts[kind], kind))
        for kind in map(str, Severity)
        if counts[kind]
    ]
    yield say(
        ja=f"{files}個のファイルを校正しました。{'、'.join(kinds) + 'です' if kinds else '指摘はありません'}。",
        en=f"{', '.join(kinds) or 'No findings'} in {_counted(files, 'file')}.",
    )
    if doubts := len(found) - counts.total():
        yield say(ja=f"ほかに、念のための確認が{doubts}件あります。", en=f"Worth a look: {_counted(doubts, 'doubt')}.")
    if (fixes := sum(report.fixes for report in reports)) and options.diff:
        yield say(ja=f"{fixes}件を修正できます。", en=f"Would make {_counted(fixes, 'fix')}.")
    elif fixes:
        yield say(ja=f"{fixes}件を修正しました。", en=f"Made {_counted(fixes, 'fix')}.")
    elif not options.fix and (safe := sum(entry["safe"] for entry in found)):
        yield say(ja=f"{safe}件は --fix で修正できます。", en=f"{safe} can be fixed with --fix.")
    if known:
        yield say(ja=f"ほかに{known}件がベースラインにあります。", en=f"{known} more in the baseline.")


def summary_of(reports: Sequence[Report], options: Options, known: int) -> str:
    """`known` findings were left out because they are in the baseline."""
    return say(ja="", en=" ").join(_sentences(reports, options, known))
