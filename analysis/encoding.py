"""From a file's bytes to its text: which encoding it is in, or why that cannot be told."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from analysis import encoding_surprise as surprise
from analysis.script import HIRAGANA, KATAKANA, has_japanese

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
_PLAIN = rb"[\t\n\r -~]"
_UNTELLING = re.compile(rb"(?<=%s{8})(?:%s{2})+(?=%s{8})" % (_PLAIN, _PLAIN, _PLAIN))
# A few bytes can be UTF-8 by chance. They then hold rare signs, or the "0" that is half of each kana in UTF-16.
_FEW = 24
_BY_CHANCE = re.compile(
    r"[\x0b\x0c\x7f-\x9f\u0180-\u036f\u03d0-\u03ff\u0460-\u07ff]|\A[\u0100-\u017f]+\s*\Z|[A-~]0|0[A-~]"
)
_SAMPLE = 2_000
_JAPANESE, _CHINESE, _WESTERN = surprise.japanese, surprise.chinese, surprise.western
_ANY = (_JAPANESE, _CHINESE, _WESTERN)
# Each encoding with the languages saved in it, and how surprising it is in itself. Chinese Windows saves Japanese too.
_ENCODINGS = {
    "utf-8": (_ANY, 0),
    "cp932": ((_JAPANESE,), 0),
    "euc_jp": ((_JAPANESE,), 1),
    "gb18030": ((_CHINESE, _JAPANESE), 2),
    "cp950": ((_CHINESE,), 2),
    "cp1252": ((_WESTERN,), 2),
    "utf-16-le": (_ANY, 3),
    "utf-16-be": (_ANY, 4),
}
# Text is 4 to 8 nats a character, and everyday characters drawn by chance are 9 to 13.
_NOISE, _LUCK = 9.0, 10.0
# A reading wins if it is some 50 times as likely as the next. Japanese words win unless they are far less likely.
_LEAD, _JAPANESE_WORDS, _BENEFIT = 4.0, 6.0, 6.0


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


class _Weighed(NamedTuple):
    nats: float
    is_japanese: bool
    """It reads as Japanese words, and not merely as Japanese characters."""
    reading: Decoded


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
    is_doubtful = utf_8 and len(data) <= _FEW and _BY_CHANCE.search(utf_8.text) and not has_japanese(utf_8.text)
    if utf_8 and not is_doubtful and not _CONTROL.search(data, 0, _SAMPLE):
        return utf_8
    return _detected(data, utf_8)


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


def _sample(data: bytes) -> bytes:
    """The first bytes that tell encodings apart. An even number is left out, to keep UTF-16 in step."""
    first = re.search(rb"[^\t\n\r -~]", data)
    start = max(0, first.start() - 8) // 2 * 2 if first else 0
    return _UNTELLING.sub(b"", data[start : start + 50 * _SAMPLE])[:_SAMPLE]


def _is_plainly_japanese(text: str) -> bool:
    """Enough kana among everyday characters that no dictionary need be asked."""
    characters = _NOT_ASCII.findall(text)
    everyday = sum(map(surprise.is_everyday_japanese, characters))
    return len(_KANA.findall(text)) > 10 + len(characters) / 5 and everyday > 0.9 * len(characters)


def _weighed(reading: Decoded, sample: bytes) -> _Weighed | None:
    """None if it is no more like a language than chance would make it."""
    encoding = reading.encoding
    languages, rarity = _ENCODINGS["euc_jp" if encoding.startswith("euc") else encoding]
    text = sample.decode(encoding, "ignore")
    nats, language = min(((language(text), language) for language in languages), key=lambda pair: pair[0])
    telling = len(_NOT_ASCII.findall(text))
    plain = len(text) - telling
    nats_of_telling = nats - surprise.ASCII * plain
    # In UTF-16, Latin letters speak for the encoding too.
    if nats_of_telling > _NOISE * (telling + plain * encoding.startswith("utf-16")) + _LUCK:
        return None
    # The bytes of CP932's everyday characters are rare in the other encodings, so even one kanji will do.
    is_everyday = encoding == "cp932" and all(map(surprise.is_everyday_japanese, text.strip())) and has_japanese(text)
    is_words = language is _JAPANESE and 0 < nats_of_telling <= (_NOISE if is_everyday else _JAPANESE_WORDS) * telling
    return _Weighed(nats + rarity, is_words and encoding != "gb18030", reading)


def _refuse_if_damaged(data: bytes, sample: bytes) -> None:
    for encoding in ("utf-8", "cp932", "euc_jp"):
        text = sample.decode(encoding, "replace")
        lost, characters = text.count("\ufffd"), _NOT_ASCII.findall(text)
        # Bytes are seldom UTF-8 by chance, whatever the language.
        sound = len(characters) - lost if encoding == "utf-8" else len(_KANA.findall(text))
        is_everyday = sum(map(surprise.is_everyday_japanese, characters)) >= 0.8 * len(characters)
        if sound >= 2 * lost + 2 and (encoding == "utf-8" or is_everyday):
            _strictly(data, encoding)


def _detected(data: bytes, utf_8: Decoded | None) -> Decoded:
    sample = _sample(data)
    # A stray control character does not make a text binary.
    is_binary = len(_CONTROL.findall(data, 0, _SAMPLE)) > 2 + min(len(data), _SAMPLE) // 20
    if utf_8 and _KANA.search(utf_8.text, 0, _SAMPLE) and (is_binary or len(data) > _SAMPLE):
        return utf_8
    readings = []
    for name in ("utf-16-le", "utf-16-be") if is_binary else _ENCODINGS:
        # The second EUC-JP has the circled numbers that Windows added.
        if reading := _reading(data, name, *["euc_jis_2004"] * (name == "euc_jp")):
            if _is_plainly_japanese(sample.decode(reading.encoding, "ignore")):
                return reading
            readings.append(reading)
    weighed = sorted(filter(None, (_weighed(reading, sample) for reading in readings)))
    for nats, is_japanese, reading in weighed:
        if is_japanese and nats <= weighed[0].nats + _BENEFIT:
            return reading
    likely = [one.reading for one in weighed if one.nats < weighed[0].nats + _LEAD]
    if utf_8 and not is_binary and (not likely or utf_8 in likely):
        return utf_8
    if not is_binary and not any(reading.encoding.startswith("utf-16") for reading in likely):
        # Converting a page often leaves its old declaration behind, so it does not overrule Japanese.
        declared = _DECLARED.search(data, 0, _SAMPLE)
        if declared and not (len(likely) == 1 and likely[0].encoding in ("cp932", "euc_jp")):
            with suppress(LookupError, EncodingError):
                return decode(data, declared[1].decode())
        _refuse_if_damaged(data, sample)
    if len({reading.text for reading in likely}) == 1:
        return likely[0]
    if likely:
        raise EncodingError(f"has an ambiguous encoding: it could be {' or '.join(one.encoding for one in likely)}")
    if is_binary or b"\0" in data:
        raise BinaryError
    raise EncodingError("is in an encoding that could not be recognised")
