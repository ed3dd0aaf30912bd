"""The sets of inflected forms that the German phrase files can name."""

from collections.abc import Sequence

from analysis.de.verbs import verbs
from analysis.de.word_lists import listed


def word_sets() -> dict[str, Sequence[str]]:
    """For each verb, `@gehen` is its forms, and `@gehen-zu` those and the zugehen of wegzugehen.

    For each particle, `@mit-verb` is the forms of the verbs that take it, and `@mit-zu` their zu-infinitives.
    """
    sets: dict[str, list[str]] = {"adjective": sorted(listed("adjectives"))}
    for verb in verbs():
        forms, with_zu = verb.forms, f"zu{verb.infinitive}"
        sets[verb.infinitive], sets[f"{verb.infinitive}-zu"] = [*forms], [*forms, with_zu]
        sets.setdefault("participle", []).append(verb.participle)
        sets.setdefault("infinitive", []).append(verb.infinitive)
        if "zu" not in verb.particles:
            sets.setdefault("infinitive-without-zu", []).append(verb.infinitive)
        # In "mit bestimmten Regeln" a past tense would be an adjective.
        forms = tuple(form for form in forms if form not in (f"{verb.participle}e", f"{verb.participle}en"))
        sets.setdefault("verb", []).extend(forms)
        for particle in verb.particles:
            sets.setdefault(f"{particle}-verb", []).extend(forms)
            sets.setdefault(f"{particle}-zu", []).append(with_zu)
    return dict(sets)
