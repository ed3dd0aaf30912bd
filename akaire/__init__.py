"""Findings to terminal: the `akaire` command."""

import os

# The models' matrices are small, so BLAS threads only get in each other's way, and files are already checked a process
# a core. This must come before numpy is imported; worker processes inherit it.
for _library in ("OPENBLAS", "OMP", "MKL", "BLIS"):
    os.environ.setdefault(f"{_library}_NUM_THREADS", "1")
os.environ.setdefault("VECLIB_MAXIMUM_THREADS", "1")


def version() -> str:
    from importlib import metadata  # 30 ms that a check does not need

    return metadata.version("akaire")
