"""Whether a sentence goes on after something that interrupts it: a list, a block of code, a displayed formula.

This is asked before the text is cut into words, so it goes by spellings that no sentence starts with.
"""

import re

from analysis.script import HIRAGANA, has_japanese

_CANNOT_START = re.compile(
    rf"[を、，。．]|[がはにのとでへもや](?![{HIRAGANA}ー〜～])"
    r"|の(?:よう|とおり|いずれ|うち|どちら|どれ|み|ため|ほ[うか]|こと|まま|もと|すべて|ひとつ|ふたつ)"
    r"|と(?:な[るりっら]|す[るれ]|し[てたま]|い[ういっ](?!わけ|ことで|うか|か)|お[くけきい]|あ[るり]|でき|の|か|も(?![あかすにだ]))"
    r"|に(?:よ[りっる]|お[いけ]|つい|な[るりっ]|[すしはも])|が(?:あ[るりっ]|な[いくけ]|でき|わか)"
    r"|で(?:あ[るりっろ]|す(?!が|から|ので)|し[たょ])|だ[。．っ]|など(?!など)|みたい|的(?![确確])"
)
# では, より and their like can start a sentence too, so they count only where one is waiting for its end.
_MAY_GO_ON = re.compile(
    r"(?!も[うしちっ]|とこ|とり|とて|はじ)[がはにのとでへも]"
    r"|より(?![^、，ぁ-ゖ]{1,3}[にな])|よう[なにで]|から|まで|だ[がけと]"
)
_LOWER_CASE = re.compile(r"[a-zäöü][a-zäöüß]*+[ ,.]|,")
_FINISHED = re.compile(r"(?:[。．.！？!?:：…\n][」』）)]?|[でま]す|ました|ません|ださい|ましょう|とおり|通り)\s*\Z")
_LONGEST_ENDING = 8

may_go_on = re.compile("|".join(one.pattern for one in (_CANNOT_START, _MAY_GO_ON, _LOWER_CASE))).match
"""`goes_on` at its most lenient, as one quick test."""


def is_unfinished(text: str) -> bool:
    return bool(text) and not _FINISHED.search(text[-_LONGEST_ENDING:])


def goes_on(text: str, before: str = "") -> bool:
    """Whether `text` is the rest of a sentence. `before` is what stands before the interruption."""
    if _CANNOT_START.match(text):
        return True
    if not is_unfinished(before):
        return False
    return bool(_MAY_GO_ON.match(text) or (_LOWER_CASE.match(text) and not has_japanese(before + text)))
