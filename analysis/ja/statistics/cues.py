"""What the usage dictionary says of a word in its sentence."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import shared_prefix
from analysis.ja.statistics.tokens import Token
from analysis.ja.statistics.trials import Trial
from analysis.ja.usage_dictionary import CASE_PARTICLES, Usage, rival_cues, usages
from analysis.script import is_hiragana

# How many words may stand between an argument and its verb.
_FARTHEST = 9


class Nearness(IntEnum):
    NONE = 0
    IN_CLAUSE = 1
    BESIDE = 2


class Cue(NamedTuple):
    nearness: Nearness = Nearness.NONE
    text: str = ""
    precedes: bool = True


class Site(NamedTuple):
    """A word of the usage dictionary, as it stands in a sentence."""

    word: str
    """Its dictionary form."""
    text: str
    before: str
    after: str
    arguments: tuple[str, ...]
    """For each noun of the clause that it may govern, the text up to that noun's particle."""

    def cue(self, usage: Usage, own: Usage) -> Cue:
        """The best cue for `usage` to stand in the place of `own`."""
        after = self.after if own.is_fixed else (self.inflected(usage) or self.text)[len(usage.stem) :] + self.after
        found = [
            *(Cue(Nearness.BESIDE, cue) for cue in usage.left if self.before.endswith(cue)),
            *(Cue(Nearness.BESIDE, cue, precedes=False) for cue in usage.right if after.startswith(cue)),
            *(Cue(Nearness.IN_CLAUSE, cue) for cue in usage.arguments for one in self.arguments if one.endswith(cue)),
        ]
        return max(found, key=lambda cue: (cue.nearness, len(cue.text)), default=Cue())

    def inflected(self, homophone: Usage) -> str:
        """The homophone in this form; or the empty string, if the two do not end alike."""
        if self.text == self.word:
            return homophone.word
        ending = shared_prefix(self.word[::-1], homophone.word[::-1])
        stem = self.word[: len(self.word) - ending]
        return homophone.word[:-ending] + self.text[len(stem) :] if ending and self.text.startswith(stem) else ""


def _arguments(words: Sequence[Token], n: int, before: str) -> Iterator[str]:
    is_predicate = words[n].form or (n + 1 < len(words) and words[n + 1].lemma in ("為る", "出来る"))
    for word in reversed(words[max(0, n - _FARTHEST) : n] if is_predicate else ()):
        if word.pos == "動詞" or word.text == "。":
            return
        if word.pos == "助詞" and word.text in ("は", "も"):
            # A topic stands for a subject or an object; after another particle it only adds stress.
            yield from (before[:-1] + particle for particle in ("", "を", "が"))
        elif word.pos == "助詞" and word.text in CASE_PARTICLES:
            yield before
        before = before[: -len(word.text)]


def site_at(words: Sequence[Token], n: int, text: str, start: int) -> Site | None:
    """`words[n]` starts at `start` in the text."""
    word, spelled = words[n].base, words[n].text
    two = spelled + words[n + 1].text if n + 1 < len(words) else ""
    if any(usage.is_fixed for usage in usages(two)):
        word = spelled = two
    if not usages(word):
        return None
    before = text[:start]
    return Site(word, spelled, before, text[start + len(spelled) :], tuple(_arguments(words, n, before)))


class Choice(NamedTuple):
    """Between the word as written and a homophone."""

    own: Usage
    own_cue: Cue
    rival: Usage
    rival_cue: Cue

    @property
    def favours_rival(self) -> bool:
        """Whether the homophone has a nearer or a longer cue."""
        return (self.rival_cue.nearness, len(self.rival_cue.text)) > (self.own_cue.nearness, len(self.own_cue.text))

    @property
    def is_decisive(self) -> bool:
        """Whether only the homophone has a cue, and that holds a content word: 鏡に or 表現の自由を, not として or 社.

        In held-out text, about every second such place is an error.
        """
        cue, shortest = self.rival_cue.text, 2 if self.rival.stem != self.rival.word else 3
        return not self.own_cue.nearness and len(cue) >= shortest and not is_hiragana(cue)


def choices(site: Site) -> Iterator[Choice]:
    for own in usages(site.word):
        own_cue = site.cue(own, own)
        yield from (Choice(own, own_cue, rival, site.cue(rival, own)) for rival in own.rivals)


def called_for(site: Site) -> list[Choice]:
    """The homophones that the cues favour here."""
    left, right, arguments = rival_cues(site.word)
    # The cues that follow a word with okurigana begin with those, which differ from homophone to homophone.
    may_follow = bool(right) if is_hiragana(site.word[-1]) else site.after.startswith(right)
    may_have_cue = may_follow or site.before.endswith(left) or any(one.endswith(arguments) for one in site.arguments)
    return [one for one in choices(site) if one.favours_rival] if may_have_cue else []


def choice(batch: Batch, trial: Trial) -> Choice | None:
    """If the trial puts one word of a set in the place of another."""
    sentence, text = trial.edit.sentence, batch.texts[trial.edit.sentence]
    site = trial.old and site_at(batch.tokens[sentence], trial.first, text, batch.bounds[sentence][trial.first])
    if not site:
        return None
    mended = trial.edit.applied(text)
    spelled = ((one, site.inflected(one.rival)) for one in choices(site))
    return next((one for one, spelling in spelled if spelling and site.before + spelling + site.after == mended), None)
