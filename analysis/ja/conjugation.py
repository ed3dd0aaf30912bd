"""Putting a verb or an auxiliary into the form that the next word needs."""

from analysis.word import Word

# The endings before ない, ます, た and ば.
_GODAN = {
    "う": "わ い っ え", "く": "か き い け", "ぐ": "が ぎ い げ", "す": "さ し し せ", "つ": "た ち っ て",
    "ぬ": "な に ん ね", "ぶ": "ば び ん べ", "む": "ま み ん め", "る": "ら り っ れ",
}  # fmt: skip
_IRREGULAR = {
    "する": "し し し すれ", "くる": "こ き き くれ", "来る": "来 来 来 来れ",
    "ます": "ませ - まし -", "です": "- - でし -",
}  # fmt: skip
_HONORIFIC = frozenset({"下さる", "為さる", "仰る", "いらっしゃる", "御座る"})
_FOLLOWERS = {"ない": 0, "なく": 0, "なか": 0, "なけ": 0, "ま": 1, "たい": 1, "ながら": 1, "た": 2, "て": 2, "ば": 3}


def _stems(word: Word) -> list[str]:
    base, kind = word.base, word.conjugation
    if kind.startswith("五段") and base[-1] in _GODAN:
        stems = [base[:-1] + ending for ending in _GODAN[base[-1]].split()]
        if word.lemma == "行く":
            stems[2] = base[:-1] + "っ"
        elif word.lemma in _HONORIFIC:
            stems[1] = base[:-1] + "い"
        elif word.lemma == "有る":
            stems[0] = ""
        return stems
    if "一段" in kind or kind == "助動詞-レル":
        return [base[:-1]] * 3 + [base[:-1] + "れ"]
    if kind in ("形容詞", "助動詞-ナイ", "助動詞-タイ") and base != "いい":
        return [base[:-1] + "く", "-", base[:-1] + "かっ", base[:-1] + "けれ"]
    if kind == "サ行変格" and base.endswith("する"):
        return [base[:-2] + stem for stem in _IRREGULAR["する"].split()]
    return _IRREGULAR.get(base, "- - - -").split()


def joined(word: Word, follower: str) -> str:
    """The word with an auxiliary or て or ば after it: 読む and た give 読んだ.

    With no follower, its dictionary form. The empty string if the two do not join.
    """
    if not follower:
        return word.base
    if follower.startswith("られ") and "一段" in word.conjugation:
        return word.base[:-1] + follower
    number = next((n for start, n in _FOLLOWERS.items() if follower.startswith(start)), None)
    if number is None or (stem := _stems(word)[number]) == "-" or (word.base == "ます" and number == 0):
        return ""
    if number == 2 and word.conjugation.startswith("五段") and word.base[-1] in "ぐぬぶむ":
        follower = {"た": "だ", "て": "で"}[follower[0]] + follower[1:]
    elif follower[0] == "て" and stem.endswith("かっ") and word.base.endswith("い"):
        stem = stem[:-2] + "く"
    return stem + follower
