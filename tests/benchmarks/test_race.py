"""Tests the race on a tiny job shop. Needs `ladder` on the PATH, and the peers."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOP / "benchmarks"))

import scoring  # noqa: E402
from scoring import Run  # noqa: E402


@pytest.fixture
def folder(tmp_path):
    family = tmp_path / "jobshop"
    family.mkdir()
    encoding = TOP / "benchmarks/instances/jobshop-fine/encoding.lp"
    (family / "encoding.lp").write_text(encoding.read_text())
    (family / "tiny.lp").write_text("op(0,0,0,3). op(0,1,1,2). op(1,0,1,4). op(1,1,0,1).")
    (family / "tiny.txt").write_text("2 2\n0 3 1 2\n1 4 0 1\n")
    (tmp_path / "results.tsv").write_text("instance\tanswer\njobshop/tiny\t6\n")
    return tmp_path


def race(*arguments):
    command = [sys.executable, TOP / "benchmarks/race.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=120)


def test_the_baseline_is_the_best_variant_and_an_unfinished_run_counts_double():
    runs = [
        Run("a/1", "peer:x", True, 3.9, 20),
        Run("a/1", "peer:y", False, 0.5, 20),
        Run("a/1", "ours", True, 0.3, 20),
        Run("b/1", "peer:x", False, 20, 20),
        Run("b/1", "ours", True, 2.4, 20),
    ]
    assert scoring.family_table(runs, "peer").splitlines()[2:] == [
        "| a | 1 | 3.90 (1) | 0.30 (1) | 13.00 |",
        "| b | 1 | 40.00 (0) | 2.40 (1) | 16.67 |",
        "| **All** | 2 | 12.56 (1) | 0.90 (2) | 13.96 |",
    ]


@pytest.mark.parametrize("mode", ["casp", "scale", "diff", "example"])
def test_all_entrants_finish_and_agree(folder, mode):
    example = Path(os.environ["LADDER_BUILD"]) / "examples/job-shop"
    done = race(mode, folder, "--job-shop", example, "--out", folder / "runs.tsv")
    assert done.returncode == 0, done.stdout + done.stderr
    runs = scoring.read_runs(folder / "runs.tsv")
    assert len(runs) >= 2
    assert all(run.finished and (run.answer == "6") != (run.solver == "scaled") for run in runs)
    assert race("report", folder / "runs.tsv", "--plot", folder / "plot.svg").returncode == 0
    assert "ladder (1 of 1)" in (folder / "plot.svg").read_text()


def test_a_wrong_optimum_and_a_crash_are_faults(folder):
    (folder / "results.tsv").write_text("instance\tanswer\njobshop/tiny\t5\n")
    done = race("casp", folder, "--no-peer", "--solver", "broken=false")
    assert done.returncode == 1
    assert "FAULT: ladder on jobshop/tiny answered 6, but 5 was proved" in done.stdout
    assert "FAULT: broken on jobshop/tiny stopped with code 1" in done.stdout
