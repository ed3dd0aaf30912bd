"""Case, gender and number as sets of bits, so that two words agree where their sets meet."""

from functools import cache

CASES = ("nom", "gen", "dat", "acc")
GENDERS = ("m", "f", "n", "pl")


@cache
def cells(names: str) -> int:
    """`dat.f gen.pl` is two cells, `dat` a whole case and `pl` a whole column."""
    wanted = names.split()
    table = ((case, gender) for case in CASES for gender in GENDERS)
    return sum(1 << n for n, cell in enumerate(table) if any(name in wanted for name in (*cell, ".".join(cell))))


NOMINATIVE, DATIVE = cells("nom"), cells("dat")
MASCULINE, NEUTER, PLURAL = cells("m"), cells("n"), cells("pl")
ANY = cells(" ".join(CASES))
