"""From a file's bytes to its text: which encoding it is in, or why that cannot be told."""

import codecs
import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from analysis.ja import mecab
from analysis.ja.script import HIRAGANA, KANJI, KATAKANA

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# What people call Shift_JIS is nearly always Microsoft's, and so on.
_SUPERSETS = {"shift_jis": "cp932", "gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950", "utf-8-sig": "utf-8"}
_JIS_ESCAPE = re.compile(rb"\x1b\$[@B]|\x1b\(I")
_DECLARED = re.compile(rb"""<(?:meta|\?xml)[^<>]*?(?:charset|encoding)=["']?([\w-]+)""", re.IGNORECASE)
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_NOT_ASCII = re.compile(r"[^\t-\r -~]")
_KANA = re.compile(f"[{HIRAGANA}{KATAKANA}]")
_KANJI_RUN = re.compile(f"[{KANJI}]+")
_WESTERN = re.compile(r"(?<![^\x00-\x7f]{3})[À-ÖØ-öø-ÿŒœŠšŽž‘’‚“”„–—…•«»€£§©®°±×·²³½µ¿¡™\xa0\xad](?![^\x00-\x7f]{3})")
_SAMPLE = 2_000
# Text read in its own encoding is 0.9 to 1 common characters; in another, seldom above 0.7.
_PLAUSIBLE = 0.8


class EncodingError(Exception):
    """The bytes are not text in any one encoding. The message completes a sentence that starts with the file's name."""


class BinaryError(EncodingError):
    def __init__(self) -> None:
        super().__init__("is not a text file")


class Decoded(NamedTuple):
    text: str
    """Line ends as saved, and no byte-order mark."""
    encoding: str
    mark: bytes = b""
    """The byte-order mark that the file starts with."""


def codec_named(name: str) -> str:
    """Python's name for an encoding. Raises `LookupError` if there is none."""
    name = "cp932" if name.lower() in ("windows-31j", "x-sjis") else name
    "".encode(name)  # refuses codecs that are not for text, such as zip
    name = codecs.lookup(name).name
    return _SUPERSETS.get(name, name)


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    """A byte-order mark decides first, then `encoding`, then what the bytes read as."""
    for mark, marked in _MARKS.items():
        if data.startswith(mark):
            return Decoded(_strictly(data[len(mark) :], marked), marked, mark)
    if encoding:
        encoding = codec_named(encoding)
        encoding += "-le" if encoding in ("utf-16", "utf-32") else ""
        return Decoded(_strictly(data, encoding), encoding)
    if data.isascii() and _JIS_ESCAPE.search(data) and (jis := _reading(data, "iso2022_jp", "iso2022_jp_ext")):
        return jis
    utf_8 = _reading(data, "utf-8")
    if utf_8 and not _CONTROL.search(data, 0, _SAMPLE):
        return utf_8
    if utf_16 := _unmarked_utf_16(data):
        return utf_16
    # A stray control character does not make a text binary.
    controls = len(_CONTROL.findall(data, 0, _SAMPLE))
    if controls > 2 + min(len(data), _SAMPLE) // 20 and not (utf_8 and _KANA.search(utf_8.text, 0, _SAMPLE)):
        raise BinaryError
    return utf_8 or _legacy(data)


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = len(re.findall(r"\r\n?|\n", data[: error.start].decode(encoding, "replace"))) + 1
        raise EncodingError(f"is not valid {encoding}: line {line} has the byte 0x{data[error.start]:02X}") from error
    except UnicodeError as error:
        raise EncodingError(f"is not valid {encoding}") from error


def _reading(data: bytes, *encodings: str) -> Decoded | None:
    for encoding in encodings:
        try:
            return Decoded(data.decode(encoding), encoding)
        except UnicodeDecodeError:
            continue
    return None


def _sample(text: str) -> str:
    first = _NOT_ASCII.search(text)
    return text[first.start() : first.start() + _SAMPLE] if first else ""


def _common_share(text: str, encoding: str, is_common: Callable[[bytes], bool]) -> float:
    """Each national character set lists its punctuation and everyday characters first."""
    characters = _NOT_ASCII.findall(_sample(text))
    return sum(is_common(c.encode(encoding, "ignore")) for c in characters) / max(1, len(characters))


def _everyday_japanese(text: str) -> float:
    return _common_share(text, "cp932", lambda code: len(code) == 2 and b"\x81\x40" <= code <= b"\x98\x72")


def _japanese(text: str) -> float:
    sample = _sample(text)
    characters = _NOT_ASCII.findall(sample)
    share = _everyday_japanese(sample)
    # Half-width katakana are what other encodings turn into, but never beside full-width kana.
    if len(_KANA.findall(sample)) > len(characters) / 10:
        return share + sum("｡" <= c <= "ﾟ" or bool(_KANJI_RUN.match(c)) for c in characters) / len(characters) / 2
    # With no kana, only words tell Japanese from kanji drawn by chance.
    words = (line.split("\t") for run in _KANJI_RUN.findall(sample) for line in mecab.parse(run)[0])
    in_words = sum(len(spelling) for spelling, _, features in words if spelling[1:] and features.count(",") > 6)
    kanji = sum(map(len, _KANJI_RUN.findall(sample)))
    return share if in_words >= kanji * 0.5 else share * 0.6


def _half_width(text: str) -> float:
    characters = _NOT_ASCII.findall(_sample(text))
    words = re.findall("(?:[ｦｱ-ﾝ](?:(?<=[ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<=[ﾊ-ﾎ])ﾟ)?[ｧ-ｮ]?ｰ?ｯ?)+[｡､･]?", _sample(text))
    return sum(map(len, words)) / max(1, len(characters))


def _simplified(text: str) -> float:
    return _common_share(text, "gb2312", lambda code: code[:1] in (b"\xa1", b"\xa3") or b"\xb0" <= code < b"\xd8")


def _traditional(text: str) -> float:
    return _common_share(text, "cp950", lambda code: b"\xa1\x40" <= code <= b"\xc6\x7e")


def _western(text: str) -> float:
    sample = _sample(text)
    in_latin = re.search("[A-Za-z]", text) is not None
    return in_latin * len(_WESTERN.findall(sample)) / max(1, len(_NOT_ASCII.findall(sample)))


def _unmarked_utf_16(data: bytes) -> Decoded | None:
    for reading in filter(None, (_reading(data, "utf-16-le"), _reading(data, "utf-16-be"))):
        start = reading.text[:_SAMPLE]
        latin = len(re.findall(r"[\t\n\r -~]", start)) > len(start) * 0.8
        if "\0" not in start and (latin or (_KANA.search(start) and _japanese(start) >= _PLAUSIBLE)):
            return reading
    return None


def _legacy(data: bytes) -> Decoded:
    # The second EUC-JP has the circled numbers that Windows added.
    japanese = list(filter(None, (_reading(data, "cp932"), _reading(data, "euc_jp", "euc_jis_2004"))))
    scores = {reading: _japanese(reading.text) for reading in japanese}
    if scores and max(scores.values()) >= _PLAUSIBLE:
        return max(japanese, key=scores.__getitem__)
    # Only now, since converting a page often leaves its old declaration behind.
    if declared := _DECLARED.search(data, 0, _SAMPLE):
        with suppress(LookupError, EncodingError):
            return decode(data, declared[1].decode())
    # Chinese Windows saves Japanese too, with the kana where EUC-JP has them.
    if (abroad := _reading(data, "gb18030")) and _KANA.search(abroad.text) and _everyday_japanese(abroad.text) > 0.97:
        return abroad
    for encoding in ("utf-8", "cp932", "euc_jp"):
        damaged = _sample(data.decode(encoding, "replace"))
        if len(_KANA.findall(damaged)) > 2 * damaged.count("\ufffd") + 2 and _japanese(damaged) >= _PLAUSIBLE:
            _strictly(data, encoding)
    judges = {"cp932": _half_width, "gb18030": _simplified, "cp950": _traditional, "cp1252": _western}
    others = {reading: judge(reading.text) for name, judge in judges.items() if (reading := _reading(data, name))}
    best = max([_PLAUSIBLE, *others.values()])
    likely = [reading for reading, score in others.items() if score >= max(_PLAUSIBLE, best - 0.05)]
    # Two bytes of a Latin word often make a hanzi, but Chinese never reads as Latin words.
    likely = [reading for reading in likely if reading.encoding == "cp1252"] or likely
    if likely and likely[0].encoding != "cp1252":
        likely += [reading for reading, score in scores.items() if score >= 0.6 and reading not in likely]
    likely = likely or [reading for reading, score in scores.items() if score >= 0.3]
    if len(likely) == 1:
        return likely[0]
    if b"\0" in data:
        raise BinaryError
    names = " or ".join(reading.encoding for reading in likely)
    raise EncodingError(f"could be {names}" if likely else "is in an encoding that could not be recognised")
