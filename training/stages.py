"""Running the stages of a language's build, which are methods of one object."""

from collections.abc import Collection, Sequence


def run(build: object, stages: Sequence[str], chosen: Collection[str]) -> None:
    for number, stage in enumerate(stages, 1):
        if stage in chosen:
            print(f"[{number}/{len(stages)}] {stage}", flush=True)
            getattr(build, stage)()
