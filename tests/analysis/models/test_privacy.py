"""ONNX Runtime's official builds report usage unless they are told not to."""

import os
import subprocess
import sys

import pytest

REVIEW = """
import psutil
from analysis.ja.statistics import engine, files

before = psutil.Process().num_threads()
engine.engine(files.MODELS).review(["原稿は誰にも送りません。"])
print(psutil.Process().num_threads() - before, len(psutil.Process().net_connections("all")))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="other systems start threads of their own")
def test_the_network_runs_without_a_thread_a_socket_or_a_device_identifier(tmp_path, pytestconfig):
    # A bare environment: the runtime also keeps quiet where it sees the variables of a CI service.
    environment = {"HOME": str(tmp_path), "PATH": os.defpath, "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", REVIEW]
    done = subprocess.run(command, cwd=pytestconfig.rootpath, env=environment, capture_output=True, check=True)
    assert done.stdout.split() == [b"0", b"0"]
    assert list(tmp_path.iterdir()) == []
