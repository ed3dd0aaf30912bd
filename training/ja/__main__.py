"""Rebuild the Japanese models: `python -m training.ja DATA`."""

import argparse
from pathlib import Path

from analysis.ja.statistics import files
from training import stages
from training.ja import references
from training.ja.build import STAGES, Build


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.ja", description="Rebuild the Japanese models.")
    parser.add_argument("data", type=Path, help="a folder that holds corpus/, lexical/ and errors/")
    parser.add_argument("references", type=Path, help=f"a folder that holds {', '.join(references.FILES)}")
    parser.add_argument("--out", type=Path, default=files.MODELS, help="where the models go (default: the package)")
    parser.add_argument("--work", type=Path, default=Path("build/training-ja"), help="for words and checkpoints")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--steps", type=int, default=36_000, help="of the network; about three a second")
    parser.add_argument("--start", type=Path, help="a network.bin to go on from, with the new corpus's words")
    parser.add_argument("--stages", nargs="+", choices=STAGES, default=STAGES, help="run only these")
    arguments = parser.parse_args()
    for part in ("corpus", "lexical", "errors"):
        if not (arguments.data / part).is_dir():
            parser.error(f"{arguments.data / part} is not a folder")
    for name in references.FILES:
        if not any(arguments.references.glob(name)):
            parser.error(f"{arguments.references} holds no {name}")
    build = Build(
        arguments.data,
        arguments.references,
        arguments.work,
        arguments.out,
        arguments.seed,
        arguments.steps,
        arguments.start,
    )
    stages.run(build, STAGES, arguments.stages)


if __name__ == "__main__":
    main()
