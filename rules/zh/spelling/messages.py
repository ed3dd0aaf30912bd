"""What is said of each kind of error."""

from analysis.zh.edits import Kind
from rules.doubts import as_doubt
from rules.finding import Severity, Text

_MESSAGES = {
    Kind.HOMOPHONE: Text(
        "「{old}」は、同じ発音の「{new}」の誤りかもしれません。",
        "“{old}” may be a slip for “{new}”, which sounds the same.",
    ),
    Kind.NEAR_SOUND: Text(
        "「{old}」は、発音の近い「{new}」の誤りかもしれません。",
        "“{old}” may be a slip for “{new}”, which sounds similar.",
    ),
    Kind.SHAPE: Text(
        "「{old}」は、字形の似た「{new}」の誤りかもしれません。",
        "“{old}” may be a slip for “{new}”, which looks similar.",
    ),
    Kind.CANGJIE: Text(
        "「{old}」は、倉頡コードの近い「{new}」の誤りかもしれません。",
        "“{old}” may be a slip for “{new}”, one Cangjie key away.",
    ),
    Kind.MISSING: Text(
        "「{old}」は「{new}」の脱字かもしれません。", "A character may be missing: “{old}” for “{new}”."
    ),
    Kind.REDUNDANT: Text("「{gone}」が余分かもしれません。", "“{gone}” may be redundant."),
    Kind.SWAPPED: Text(
        "「{old}」は「{new}」の文字が入れ替わったものかもしれません。",
        "Two characters may be swapped: “{old}” for “{new}”.",
    ),
}


def message(kind: Kind, severity: Severity, *, old: str, new: str, gone: str) -> Text:
    said = Text(*(template.format(old=old, new=new, gone=gone) for template in _MESSAGES[kind]))
    return said if severity.is_alarm else as_doubt(said)
