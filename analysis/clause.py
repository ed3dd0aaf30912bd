"""A clause: a predicate, and the bunsetsu that belong to it."""

from dataclasses import dataclass
from enum import Enum, auto

from analysis.bunsetsu import Bunsetsu


class Link(Enum):
    """How a clause joins what follows it."""

    RELATIVE = auto()
    """It modifies a noun, or is made one: 昨日読んだ（本）, 読むのが."""
    QUOTED = auto()
    """It is what someone says, thinks or asks: 来ると（思う）, 来るか（分からない）."""
    CHAINED = auto()
    """It leads on to the next clause: 読んで, 読めば, 読むので."""
    CONTRASTED = auto()
    """It is all but a sentence, and nothing in it reaches further: 読んだが, 読むけれど."""
    MAIN = auto()


@dataclass(frozen=True, slots=True)
class Clause:
    bunsetsu: tuple[Bunsetsu, ...]
    """Without those of the clauses inside it. The last is the predicate."""
    link: Link

    @property
    def predicate(self) -> Bunsetsu:
        return self.bunsetsu[-1]

    def marked(self, *particles: str) -> list[Bunsetsu]:
        """Its arguments that end in one of these particles."""
        return [one for one in self.bunsetsu[:-1] if one.tail.words and one.tail.words[-1].text in particles]
