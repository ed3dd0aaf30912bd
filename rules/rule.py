"""A rule: one function, with all that the manual and the tests need to know of it."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from analysis.document import Document
from analysis.structure import Paragraph, Sentence
from rules.finding import Finding, Severity, Text

Check = Callable[..., Iterable[Finding]]


@dataclass(frozen=True, eq=False)
class Rule:
    code: str
    name: str
    severity: Severity
    why: Text
    """For the manual: the reason, and then how the rule works."""
    reason: Text
    """The part of `why` that is true of each finding."""
    wrong: Sequence[str]
    right: Sequence[str]
    on_by_default: bool
    statistical: bool
    check: Check
    prepare: Callable[[Sequence[Paragraph]], None] | None
    scope: type
    """`Sentence`, `Paragraph` or `Document`: what `check` takes first."""
    options: Mapping[str, object]
    """The parameters of `check` that a user can set, with their defaults."""
    reads_settings: bool
    formerly: Sequence[str] = ()
    """The codes that it took cases over from. What users have stored under those holds for it too."""

    @cached_property
    def codes(self) -> tuple[str, ...]:
        return self.code, *self.formerly

    @cached_property
    def language(self) -> str:
        return self.code[:2].lower()

    @cached_property
    def is_users(self) -> bool:
        """Whether it runs a project's own rules, which hold in every language and bring their own examples."""
        return self.code.startswith("US")


def rule(
    code: str,
    name: str,
    severity: Severity,
    *,
    why: Text,
    how: Text | None = None,
    wrong: Sequence[str],
    right: Sequence[str],
    on_by_default: bool = True,
    statistical: bool = False,
    prepare: Callable[[Sequence[Paragraph]], None] | None = None,
    formerly: Sequence[str] = (),
) -> Callable[[Check], Rule]:
    """Make a rule of a function.

    `why` is shown with each finding. `how` tells what the rule leaves alone and what its options do, for the manual.
    The type of its first parameter sets its scope. A parameter named `settings` gets the `RuleSettings`, and those
    with defaults are the rule's options. `wrong` and `right` are Markdown documents. A `statistical` rule gives
    way where a rule that knows the cause reports the same place. `prepare` is shown new paragraphs in batches,
    for work that is faster in bulk.
    """

    def make(check: Check) -> Rule:
        first, *rest = inspect.signature(check).parameters.values()
        if first.annotation not in (Sentence, Paragraph, Document):
            raise TypeError(f"{code} must take a Sentence, a Paragraph or a Document")
        options = {p.name: p.default for p in rest if p.default is not p.empty}
        reads_settings = any(p.name == "settings" for p in rest)
        whole = Text(why.ja + how.ja, f"{why.en} {how.en}", f"{why.de} {how.de}".strip()) if how else why
        described = code, name, severity, whole, why, wrong, right, on_by_default, statistical
        return Rule(*described, check, prepare, first.annotation, options, reads_settings, formerly)

    return make
