"""onnxruntime's telemetry is off by the time that it loads, in every kind of process."""

import os
import pickle
import subprocess
import sys
from importlib import import_module

import pytest

from grader.batch import cluster
from grader.batch.pools import Chunk
from grader.batch.worker import Worker

# It stands in for the library, so that a failing test sends nothing.
STAND_IN = """
import os
raise ImportError("telemetry is " + ("off" if os.environ["ORT_DISABLE_TELEMETRY"] == "1" else "on"))
"""


@pytest.fixture(autouse=True)
def telemetry_on(tmp_path, monkeypatch):
    (tmp_path / "onnxruntime.py").write_text(STAND_IN)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(sys.path))
    monkeypatch.setenv("ORT_DISABLE_TELEMETRY", "0")


@pytest.mark.parametrize(
    "module", ["ingest.scans.ocr.pipeline", "schemes.documents.readers.pdf_entries", "stepmark.cli"]
)
def test_in_a_program(module):
    ran = subprocess.run([sys.executable, "-c", f"import {module}, onnxruntime"], capture_output=True, text=True)
    assert ran.stderr.endswith("ImportError: telemetry is off\n")


def test_in_a_local_worker():
    worker = Worker()
    [failure] = worker.run(pickle.dumps(import_module), ["onnxruntime"], 600)
    worker.close()
    assert "telemetry is off" in failure.cause


def test_in_the_task_that_dask_runs():
    chunk = cluster._Whole(Chunk(["onnxruntime"], 600))
    [failure] = cluster._run(cluster._version(), pickle.dumps(import_module), chunk)
    cluster._this_thread.worker.close()
    assert "telemetry is off" in failure.cause
