"""Putting errors into correct sentences, of the kinds and in the shares that the real ones show."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from analysis.ja.keyboard import closeness
from analysis.ja.statistics.edits import KANA
from analysis.ja.statistics.lexicon import NAME, Entry, Lexicon, dictionary_form
from analysis.ja.statistics.tokens import Token
from analysis.script import (
    has_japanese,
    has_kanji,
    hiragana,
    is_hiragana,
    is_kana,
    is_kanji,
    is_katakana,
    kanji_of,
    shares_kanji,
)
from training import lexical, pairs
from training.ja.common_slips import common_slips

_PARTICLES = "のをにがとではもへやな"
_TYPED_FOR = {0: 0.03, 1: 0.25, 2: 1.2, 3: 2.0, 4: 4.0, 5: 1.0}
_NOMINAL = ("名詞", "接尾辞", "代名詞")


class Error(NamedTuple):
    """`typed` takes the place of the text from `start` to `end`."""

    start: int
    end: int
    typed: str


class Choice:
    """Strings to draw from, by weight."""

    def __init__(self, weights: Iterable[tuple[str, float]]) -> None:
        items = list(weights)
        self._items = [item for item, _ in items]
        self._sums = list(accumulate(weight for _, weight in items))
        self.total = self._sums[-1] if items else 0.0

    def draw(self, rng: random.Random) -> str:
        return rng.choices(self._items, cum_weights=self._sums)[0] if self.total else ""


class Place(NamedTuple):
    """A word, where it starts, and its neighbours."""

    start: int
    word: Token
    before: Token | None
    after: Token | None
    casual: bool
    """Whether it is in chat, dialogue or a heading, where particles are dropped on purpose."""

    def replaced(self, typed: str) -> Error | None:
        return Error(self.start, self.start + len(self.word.text), typed) if typed else None


class Miswriter:
    def __init__(self, lexicon: Lexicon, word_lists: Path, real: Sequence[pairs.Pair], seed: int) -> None:
        self.rng = random.Random(seed)
        self._lexicon = lexicon
        self._seen: dict[str, Counter[str]] = defaultdict(Counter)
        for pair in real:
            start, end, meant = pairs.difference(pair.text, pair.fixed)
            if end - start == 1 and pair.text[start] != pair.text[start - 1]:
                self._seen[meant][pair.text[start]] += 1
        self._stray_particle = Choice((p, self._seen[""][p] ** 0.8 + 1) for p in _PARTICLES)
        self._stray_hiragana = Choice(
            (k, self._seen[""][k] + 0.3) for k in KANA if is_hiragana(k) and k not in "のをに"
        )
        self._stray_katakana = Choice((k, 6 if k in "ンッールトスイィアエリ" else 1) for k in KANA if is_katakana(k))
        self._on_readings: dict[str, list[str]] = defaultdict(list)
        for row in lexical.rows(word_lists / "joyo-kanji.tsv"):
            if row["type"] == "on":
                self._on_readings[row["kanji"]].append(hiragana(row["reading"]))
        self._common_slips = {meant: Choice(typed.items()) for meant, typed in common_slips(real).items()}
        self._homophones = cache(self._list_homophones)
        self._typed_for = cache(self._list_typed_for)
        self._same_sound = cache(self._list_same_sound)
        kinds: dict[Callable[[Place], Error | None], float] = {
            self._homophone: 27,
            self._common_slip: 9,
            self._homophone_of_two: 2.5,
            self._split_reading: 2,
            self._kanji_of_same_sound: 2.5,
            self._near_reading: 2,
            self._converted_kana: 2,
            self._lost_or_stray_kanji: 1,
            self._missing_particle: 10,
            self._stray_particle_error: 9,
            self._wrong_particle: 15,
            self._doubled: 3.5,
            self._missing_kana: 9.5,
            self._stray_kana: 4.5,
            self._wrong_kana: 10,
            self._swapped_kana: 1.5,
            self._lost_or_stray_function_word: 1.5,
        }
        self._kinds, self._sums = list(kinds), list(accumulate(kinds.values()))

    def errors(self, words: list[Token], count: int, *, casual: bool = False) -> list[Error]:
        """Up to `count` errors, in order and well apart."""
        casual = casual or words[0].text == "「"
        starts = list(accumulate((len(word.text) for word in words), initial=0))
        errors: list[Error] = []
        for kind in self.rng.choices(self._kinds, cum_weights=self._sums, k=count):
            for _ in range(len(words)):
                n = int(self.rng.random() * len(words))
                after = words[n + 1] if n + 1 < len(words) else None
                error = kind(Place(starts[n], words[n], words[n - 1] if n else None, after, casual))
                if error and all(error.start > other.end + 5 or other.start > error.end + 5 for other in errors):
                    errors.append(error)
                    break
        return sorted(errors)

    def _list_homophones(self, reading: str, meant: Token | None = None) -> Choice:
        return Choice(
            (entry.spelling, (entry.frequency + 0.3) ** 0.6 * self._confusability(entry, meant))
            for entry in self._lexicon.read_as(reading)
            if has_kanji(entry.spelling)
        )

    def _confusability(self, typed: Entry, meant: Token | None) -> float:
        """Writers catch a word that makes no sense, so the errors that last are between words that are alike."""
        if meant and shares_kanji(typed.spelling, meant.text):
            return 0
        if typed.pos == NAME or not meant:
            return 0.1 if typed.pos == NAME else 1
        same_form = typed.form == meant.form.replace("連体形", "終止形")
        base = dictionary_form(typed.spelling, meant.text, meant.base)
        told_apart = same_form and self._lexicon.sense(base) and self._lexicon.sense(meant.base)
        # Another kanji of the same lemma is a variant (分かる, 解る) unless a usage guide parts them (務める, 努める).
        if typed.lemma == meant.lemma.partition("-")[0] and not told_apart:
            return 0
        return (3 if told_apart else 1 if same_form else 0.3) * (
            3 if set(kanji_of(typed.spelling)) & set(meant.text) else 1
        )

    def _list_typed_for(self, meant: str) -> Choice:
        return Choice(
            (kana, _TYPED_FOR[closeness(kana, meant)] * (10 if {kana, meant} <= set("りリへヘべベぺペ") else 1) + seen)
            for kana in KANA
            if kana != meant and (closeness(kana, meant) or bool(is_hiragana(kana)) == bool(is_hiragana(meant)))
            for seen in [0 if meant in _PARTICLES and kana in _PARTICLES else self._seen[meant][kana]]
        )

    def _list_same_sound(self, sound: str, meant: str) -> Choice:
        return Choice(
            (kanji, (self._lexicon.spelled(kanji).frequency + 5) ** 0.5)
            for kanji, sounds in self._on_readings.items()
            if sound in sounds and kanji != meant
        )

    def _homophone(self, place: Place) -> Error | None:
        word = place.word
        if word.is_name or not has_kanji(word.text):
            return None
        choice = self._homophones(word.reading, word)
        # The input method offers a common word readily, and seldom gets the very commonest wrong.
        own = (self._lexicon.spelled(word.text).frequency + 1) ** 0.6
        if self.rng.random() > (choice.total / (choice.total + own)) ** 0.6:
            return None
        return place.replaced(choice.draw(self.rng))

    def _common_slip(self, place: Place) -> Error | None:
        meant = place.word.text
        if place.after and meant + place.after.text in self._common_slips:
            meant += place.after.text
        if not (choice := self._common_slips.get(meant)):
            return None
        # Slips are counted in all, so one of a common word is the rarer for each use of it.
        if self.rng.random() > 10 * choice.total / (self._lexicon.spelled(place.word.text).frequency + 400) ** 0.6:
            return None
        return Error(place.start, place.start + len(meant), choice.draw(self.rng))

    def _homophone_of_two(self, place: Place) -> Error | None:
        if not place.after or not has_kanji(meant := place.word.text + place.after.text):
            return None
        typed = self._homophones(place.word.reading + place.after.reading).draw(self.rng)
        return Error(place.start, place.start + len(meant), typed) if typed and not shares_kanji(typed, meant) else None

    def _split_reading(self, place: Place) -> Error | None:
        reading = place.word.reading
        if len(reading) < 2 or place.word.is_name or not has_kanji(place.word.text):
            return None
        cut = self.rng.randrange(1, len(reading))
        parts = [
            part if len(part) == 1 and self.rng.random() < 0.4 else self._homophones(part).draw(self.rng)
            for part in (reading[:cut], reading[cut:])
        ]
        typed = "".join(parts)
        return place.replaced(typed) if all(parts) and kanji_of(typed) not in place.word.text else None

    def _kanji_of_same_sound(self, place: Place) -> Error | None:
        word = place.word
        if len(word.text) < 2 or word.is_name or not is_kanji(word.text):
            return None
        n = self.rng.randrange(len(word.text))
        sound = next((sound for sound in self._on_readings.get(word.text[n], ()) if sound in word.reading), "")
        typed = self._same_sound(sound, word.text[n]).draw(self.rng)
        return Error(place.start + n, place.start + n + 1, typed) if typed else None

    def _near_reading(self, place: Place) -> Error | None:
        reading = place.word.reading
        if len(reading) < 3 or place.word.is_name or not has_kanji(place.word.text):
            return None
        for _ in range(6):
            n = self.rng.randrange(len(reading))
            kana = self._typed_for(reading[n]).draw(self.rng) if self.rng.random() < 0.7 else ""
            if typed := self._homophones(reading[:n] + kana + reading[n + 1 :], place.word).draw(self.rng):
                return place.replaced(typed)
        return None

    def _converted_kana(self, place: Place) -> Error | None:
        word = place.word
        if not is_kana(word.text):
            return None
        typed = self._homophones(word.reading).draw(self.rng)
        # 事 for こと is a matter of style.
        same = any(e.spelling == typed and e.lemma == word.lemma for e in self._lexicon.read_as(word.reading))
        return None if same or typed[:1] in word.lemma else place.replaced(typed)

    def _lost_or_stray_kanji(self, place: Place) -> Error | None:
        text = place.word.text
        if len(text) < 2 or place.word.is_name or not is_kanji(text):
            return None
        at = place.start + (n := self.rng.randrange(len(text)))
        return Error(at, at + 1, "" if self.rng.random() < 0.6 else text[n] * 2)

    def _is_particle(self, place: Place) -> bool:
        return len(place.word.text) == 1 and place.word.text in _PARTICLES and place.word.pos in ("助詞", "助動詞")

    def _missing_particle(self, place: Place) -> Error | None:
        if not self._is_particle(place) or not place.before or not place.after:
            return None
        if place.casual and place.word.text in "をがはにへ":
            return None
        # Leaving out the は of には, or a particle before a comma, seldom makes a sentence wrong.
        optional = place.word.text in "はもや" or place.after.text == "、" or place.before.text == "、"
        if place.word.text in "はも" and place.before.pos == "助詞":
            return None
        if self.rng.random() > (0.25 if optional else 0.4 if place.word.text == "の" else 1):
            return None
        return Error(place.start, place.start + 1, "")

    def _stray_particle_error(self, place: Place) -> Error | None:
        if not place.before:
            return None
        typed = self._stray_particle.draw(self.rng)
        if place.word.pos == "助詞" and place.before.pos in _NOMINAL:
            chance = 1.0
        elif place.before.pos == "助詞":
            chance = 0.03 if typed in "はも" and place.before.text in "にでとからて" else 0.5
        elif place.before.pos in _NOMINAL and place.word.pos in _NOMINAL:
            chance = 0.1 if typed in "のとや" else 0.4
        else:
            chance = 0.3 if has_japanese(place.before.text) else 0.1
        return Error(place.start, place.start, typed) if self.rng.random() < chance else None

    def _wrong_particle(self, place: Place) -> Error | None:
        if not self._is_particle(place):
            return None
        meant = place.word.text
        if self.rng.random() > {"の": 0.6, "は": 0.3, "も": 0.2, "や": 0.2, "を": 1.0}.get(meant, 0.8):
            return None
        typed = self.rng.choices(_PARTICLES, [self._seen[meant][p] + (p in "のをにがでと") + 0.1 for p in _PARTICLES])[
            0
        ]
        return None if typed == meant or {typed, meant} <= set("はがも") else place.replaced(typed)

    def _doubled(self, place: Place) -> Error | None:
        text = place.word.text + (place.after.text if place.after and self.rng.random() < 0.25 else "")
        end = place.start + len(text)
        typed = text[self.rng.randrange(len(text)) :] if self.rng.random() < 0.35 else text
        for_effect = place.word.pos in ("副詞", "感動詞")
        return Error(end, end, typed) if has_japanese(typed) and not place.word.is_name and not for_effect else None

    def _kana_in(self, place: Place) -> int | None:
        """The place in the word of a kana to mistype."""
        text = place.word.text
        n = self.rng.randrange(len(text))
        chance = 0.1 if self._is_particle(place) else min(1, len(text) / 3) * (0.15 if place.word.is_name else 1)
        return n if is_kana(text[n]) and self.rng.random() < chance else None

    def _missing_kana(self, place: Place) -> Error | None:
        n = self._kana_in(place)
        text = place.word.text
        # サーバ is no error for サーバー, nor 呼出し for 呼び出し.
        if n is None or (text[n] == "ー" and n == len(text) - 1):
            return None
        shorter = self._lexicon.spelled(text[:n] + text[n + 1 :])
        if shorter.frequency > 20 and place.word.reading in shorter.readings:
            return None
        return Error(place.start + n, place.start + n + 1, "")

    def _stray_kana(self, place: Place) -> Error | None:
        if (n := self._kana_in(place)) is None:
            return None
        kana = place.word.text[n]
        typed = (self._stray_katakana if is_katakana(kana) else self._stray_hiragana).draw(self.rng)
        if self.rng.random() < 0.2:
            typed = self._typed_for(kana).draw(self.rng)
        at = place.start + n + (self.rng.random() < 0.7)
        return Error(at, at, typed)

    def _wrong_kana(self, place: Place) -> Error | None:
        if (n := self._kana_in(place)) is None:
            return None
        return Error(place.start + n, place.start + n + 1, self._typed_for(place.word.text[n]).draw(self.rng))

    def _swapped_kana(self, place: Place) -> Error | None:
        if (n := self._kana_in(place)) is None:
            return None
        two = (place.word.text + (place.after.text if place.after else ""))[n : n + 2]
        return Error(place.start + n, place.start + n + 2, two[::-1]) if is_kana(two) and two != two[::-1] else None

    def _lost_or_stray_function_word(self, place: Place) -> Error | None:
        text = place.word.text
        if len(text) == 2 and is_hiragana(text) and (place.word.pos == "動詞" or text in ("こと", "ため", "よう")):
            if self.rng.random() < 0.5:
                return Error(place.start, place.start + 2, "")
            typed = self.rng.choice(["する", "ある", "して", "こと", "では", "いる", "した", "ます", "です", "など"])
            at = place.start + self.rng.choice((0, 2))
            return Error(at, at, typed)
        return None


def apply(text: str, errors: list[Error]) -> str:
    for error in reversed(errors):
        text = text[: error.start] + error.typed + text[error.end :]
    return text
