"""The two levels of a statistical finding: a warning is what we would bet on, and a doubt is worth a look."""

from typing import NamedTuple

from rules.finding import Severity, Text


class Levels(NamedTuple):
    """The probabilities of an error from which a place is a warning, and a doubt."""

    warning: float
    doubt: float

    def severity(self, probability: float) -> Severity | None:
        if probability >= self.warning:
            return Severity.WARNING
        return Severity.INFORMATION if probability >= self.doubt else None


def as_doubt(message: Text) -> Text:
    return Text(ja=f"念のため確認：{message.ja}", en=f"Worth a look: {message.en}")
