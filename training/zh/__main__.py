"""Rebuild the Chinese models: `python -m training.zh CORPUS`."""

import argparse
from pathlib import Path

from analysis.zh import files
from training import stages
from training.zh import references
from training.zh.build import STAGES, Build


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.zh", description="Rebuild the Chinese models.")
    parser.add_argument("corpus", type=Path, help="a folder of *.txt.xz files, a sentence a line")
    parser.add_argument("--out", type=Path, default=files.MODELS, help="where the models go (default: the package)")
    parser.add_argument("--unihan", type=Path, default=references.UNIHAN, help="default: %(default)s")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--steps", type=int, default=3200, help="of the network's training (default: %(default)s)")
    parser.add_argument("--stages", nargs="+", choices=STAGES, default=STAGES, help="run only these")
    arguments = parser.parse_args()
    if not any(arguments.corpus.glob("*.txt.xz")):
        parser.error(f"{arguments.corpus} holds no *.txt.xz file")
    if not arguments.unihan.is_file():
        parser.error(f"{arguments.unihan} is missing: install Debian's unicode-data, or name the file with --unihan")
    build = Build(arguments.corpus, arguments.unihan, arguments.out, arguments.seed, arguments.steps)
    stages.run(build, STAGES, arguments.stages)


if __name__ == "__main__":
    main()
