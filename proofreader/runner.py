"""Runs the rules that the settings turn on."""

import logging
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from analysis.document import Document, Placed, Use
from analysis.models.store import ModelError
from analysis.prose import Prose
from analysis.span import Span
from analysis.structure import Notes, Paragraph, Sentence, analyse
from proofreader.settings import Settings
from rules.catalogue import all_rules
from rules.finding import Finding
from rules.rule import Check, Rule

logger = logging.getLogger("akaire")


class Checked(NamedTuple):
    """A paragraph with what the sentence and paragraph rules found in it."""

    paragraph: Paragraph
    findings: tuple[tuple[Rule, Finding], ...]


class Proofreader:
    def __init__(
        self,
        settings: Settings | None = None,
        rules: Iterable[Rule] | None = None,
        report: Callable[[str], None] = logger.warning,
    ) -> None:
        """`report` is told, once each, of the troubles that a user can mend, such as a damaged model."""
        self.settings = settings or Settings()
        self._report = report
        self._troubles: set[str] = set()
        rules = tuple(rules or all_rules())
        self.muted = frozenset(filter(self.settings.is_muted, rules))
        """Rules that are off, and run only so that no statistical rule says in other words what they would."""
        self._checks = {rule: self._bound(rule) for rule in rules if self.settings.is_on(rule) or rule in self.muted}
        self._by_code = {rule.code: rule for rule in self._checks}
        self._paragraph_rules: dict[tuple[str, bool], list[Rule]] = {}
        self._word_lengths = sorted({len(word) for word in self.settings.words})
        self._report_bad_rules()

    @property
    def has_rules(self) -> bool:
        """If not, the text is read for a view, which needs every word."""
        return bool(self._checks)

    @property
    def has_troubles(self) -> bool:
        return bool(self._troubles)

    @property
    def signature(self) -> str:
        """All that a paragraph's notes depend on, besides the paragraph and the program."""
        return ascii((self.settings.language, list(self._by_code), self.settings.options))

    def check_paragraphs(self, batch: Sequence[Prose], notes: Sequence[Notes] = ()) -> list[Checked]:
        """`notes`, if there are any, has those of each paragraph, and they are added to."""
        paragraphs = [analyse(prose, self.settings.language, some) for prose, some in zip_longest(batch, notes)]
        for prepare, rule in {rule.prepare: rule for rule in self._checks if rule.prepare}.items():
            try:
                if own := [paragraph for paragraph in paragraphs if paragraph.language == rule.language]:
                    prepare(own)
            except Exception as error:
                self._failed(rule, error)
        checked = [Checked(paragraph, self._check_paragraph(paragraph)) for paragraph in paragraphs]
        self._report_bad_rules()
        return checked

    def check_document(
        self, document: Document, widen: Callable[[Document], Document] | None = None
    ) -> list[tuple[Placed, Rule, Finding]]:
        subjects = {language: document.in_language(language) for language in document.languages}
        if widen:
            subjects = {language: widen(subject) for language, subject in subjects.items()}
        return [
            (finding.placed, rule, finding)
            # The statistical rules come last, as they may have to wait for other processes.
            for rule in sorted(self._checks, key=lambda rule: bool(rule.prepare))
            if rule.scope is Document and rule.language in document.languages
            for finding in self._run(rule, [subjects[rule.language]])
            if finding.placed and finding.placed.paragraph.language == rule.language
        ]

    def is_wanted(self, finding: Finding, paragraph: Paragraph) -> bool:
        # A block quote is someone else's words.
        return not paragraph.prose.quoted and not self._is_listed(finding.span, paragraph.text)

    def language_of(self, use: Use) -> str:
        """The language to speak about this place."""
        if self.settings.messages != "auto":
            return self.settings.messages
        return "ja" if use.placed.paragraph.language == "ja" else "en"

    def _bound(self, rule: Rule) -> Check:
        options = dict(self.settings.options.get(rule.code, {}))
        return partial(rule.check, **options, **({"settings": self.settings} if rule.reads_settings else {}))

    def _check_paragraph(self, paragraph: Paragraph) -> tuple[tuple[Rule, Finding], ...]:
        notes = {} if paragraph.notes is None else paragraph.notes
        if "findings" not in notes:
            notes["findings"] = self._findings(paragraph, read_settings=False)
        # Word lists and rule files can change at any time, so what is found with them is never noted.
        found = notes["findings"] + self._findings(paragraph, read_settings=True)
        return tuple((self._by_code[code], finding) for code, finding in found)

    def _findings(self, paragraph: Paragraph, *, read_settings: bool) -> tuple[tuple[str, Finding], ...]:
        kind = paragraph.language, read_settings
        if kind not in self._paragraph_rules:
            own = (rule for rule in self._checks if rule.language == paragraph.language or rule.is_users)
            alike = (rule for rule in own if rule.reads_settings == read_settings)
            self._paragraph_rules[kind] = [rule for rule in alike if rule.scope is not Document]
        return tuple(
            (rule.code, finding)
            for rule in self._paragraph_rules[kind]
            for finding in self._run(rule, paragraph.sentences if rule.scope is Sentence else [paragraph])
        )

    def _run(self, rule: Rule, subjects: Iterable[object]) -> list[Finding]:
        check = self._checks[rule]
        try:
            return [finding for subject in subjects for finding in check(subject)]
        except Exception as error:
            self._failed(rule, error)
            return []

    def report_once(self, trouble: str) -> None:
        if trouble not in self._troubles:
            self._troubles.add(trouble)
            self._report(trouble)

    def _report_bad_rules(self) -> None:
        for trouble in self.settings.knowledge.troubles:
            self.report_once(trouble)

    def _failed(self, rule: Rule, error: Exception) -> None:
        trouble = str(error) if isinstance(error, ModelError) else rule.code
        if trouble not in self._troubles:
            self._troubles.add(trouble)
            if isinstance(error, ModelError):
                self._report(f"{error}. The rules that need no model go on.")
            else:
                logger.error("rule %s failed, and its findings are left out", rule.code, exc_info=error)

    def _is_listed(self, span: Span, text: str) -> bool:
        """Whether the span lies inside a word of the word list."""
        return any(
            text[start : start + length] in self.settings.words
            for length in self._word_lengths
            for start in range(max(0, span.end - length), span.start + 1)
        )
