"""ladder-check accepts true certificates and rejects all others.

LADDER_PROOF_FOLDER holds what proof-tests wrote. ladder-check, z3 and drat-trim are on the PATH.
"""

import importlib.util
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
FOLDER = Path(os.environ["LADDER_PROOF_FOLDER"])
spec = importlib.util.spec_from_file_location(
    "checker", TOP / "examples/ladder-check/ladder_check.py"
)
checker = sys.modules["checker"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(checker)

# The least x + y with x + 2y >= 7 is 4. Each line is needed.
SMALL = """ladder-proof 1
(declare-const x1 Int)
(assert (! (<= 0 x1 9) :named p1))
(declare-const x2 Int)
(assert (! (<= 0 x2 9) :named p2))
(assert (! (>= (+ x1 (* 2 x2)) 7) :named p3))
(minimize (+ x1 x2))
int v1 (+ x1 x2)
fact p4 (>= (* 2 v1) 7) by p1 p3
bool b1 (<= v1 3)
lemma -1 by p4
solution 0 4
optimal p5 4
lemma 1 by p5
rup
end
"""


@pytest.fixture
def verdict(tmp_path, capsys, monkeypatch):
    def check(text, *flags, encoding="utf-8"):
        path = tmp_path / "changed.proof"
        path.write_bytes(text.encode(encoding))
        monkeypatch.setattr(sys, "argv", ["ladder-check", "--quiet", "--jobs=1", *flags, str(path)])
        status = checker.main()
        (line,) = capsys.readouterr().out.splitlines()
        assert status == {"VERIFIED": 0, "REJECTED": 1, "NOT CHECKED": 2}[line.split(":")[0]]
        return line

    return check


def changed(text, old, new):
    result, count = re.subn(old, new, text, flags=re.M)
    assert count > 0
    return result


@pytest.mark.parametrize("path", sorted(FOLDER.glob("good-*")), ids=lambda path: path.stem)
def test_true_certificates(verdict, path):
    assert verdict(path.read_text()).startswith("VERIFIED")


@pytest.mark.parametrize("name", ["unsound-propagator", "wrong-optimum"])
def test_unsound_propagators(verdict, name):
    assert "does not follow" in verdict((FOLDER / f"bad-{name}.proof").read_text())


def test_meanings_agree_with_the_evaluator():
    lines = subprocess.check_output(["z3", FOLDER / "meanings.smt2"], text=True).splitlines()
    assert len(lines) > 1000
    pairs = zip(lines[::2], lines[1::2], strict=True)
    assert [pair for pair in pairs if pair[0].strip('"').split()[0] != pair[1]] == []


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        (r"^(lemma .* by.*) p\d+$", r"\1", "does not follow"),  # Dropped premises.
        (r"^(bool b\d+) \(<= ", r"\1 (>= ", "does not follow"),  # Wrong meanings.
        (r"^\(assert \(! \(and (.*) :named", r"(assert (! (or \1 :named", "does not follow"),
        (r"^(optimal p\d+) \d", r"\1 ", "claimed cost"),  # A better cost.
        (r"^end\n", "", "before its end"),
        (r"^rup\n", "", "empty clause"),
        (r"^rup .*\n", "", "drat-trim"),
    ],
)
def test_changes_to_a_real_certificate(verdict, old, new, fault):
    line = verdict(changed((FOLDER / "good-job-shop.proof").read_text(), old, new))
    assert line.startswith("REJECTED")
    assert fault in line


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("by p1 p3", "by p3", "line 9: this does not follow"),
        ("<= v1 3", "<= v1 4", "line 11: this does not follow"),
        ("<= v1 3", "<= v1 2", "line 14: this does not follow"),
        (r"\)\) 7\) :", ")) 6) :", "line 9: this does not follow"),
        (r"\)\) 7\) :", ")) 9) :", "does not satisfy the model"),
        ("optimal p5 4", "optimal p5 3", "claimed cost"),
        ("0 4\noptimal p5 4", "0 5\noptimal p5 5", "line 14: this does not follow"),
        ("solution 0 4\n", "", "needs a solution"),
        ("solution 0 4", "solution 4", "one value"),
        ("solution 0 4", "solution 0 x1", "not an integer"),
        ("optimal p5 4", "infeasible", "p5 is not defined"),
        ("optimal p5 4", "unknown", "nothing to claim"),
        ("optimal p5 4", "optimal p5 4\ninfeasible", "second claim"),
        ("optimal p5 4", "optimal p5 4 4", "one cost"),
        ("by p1 p3", "by p4", "p4 is not defined before"),
        ("by p1 p3", "by p5", "p5 is not defined before"),
        ("lemma -1 by p4", "lemma -1 by b1", "no premise"),
        ("fact p4", "fact p3", "new name"),
        (r"int v1 \(\+ x1 x2\)", "int v1 (+ v1 1)", "v1 is not defined before"),
        (r"int v1 \(\+ x1 x2\)", "int v1", "expected a term"),
        (r"\(minimize .*", "(minimize v1)", "v1 is not defined before"),
        (r"bool b1 .*", "bool b1 true) (assert false", "not allowed"),
        (r"bool b1 .*", "bool b1 true) (not false", "one term"),
        (r"bool b1 .*", "bool b1 (<= v1 t0)", "z3 answers"),
        ("^int", "(assert (! false :named p9))\nfact p8 true\n(assert false)\nint", "no kind"),
        ("fact p4 .*", "instance p4 1 by p3", "forall"),
        ("fact p4 .*", "all p4 by p1 p2", "line 11: this does not follow"),
        ("lemma -1 by p4", "rup -1", "drat-trim"),
        ("lemma -1 by p4", "lemma -1 0 1 by p4", "expected literals"),
        ("ladder-proof 1", "ladder-proof 2", "expected 'ladder-proof 1'"),
        ("^end", "end\nrup", "after the end"),
    ],
)
def test_changes_to_a_small_certificate(verdict, old, new, fault):
    line = verdict(changed(SMALL, old, new))
    assert line.startswith("REJECTED")
    assert fault in line


def test_every_truncation(verdict):
    for length in range(len(SMALL.strip())):
        assert verdict(SMALL[:length]).startswith("REJECTED")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_encodings(verdict, encoding):
    line = verdict(SMALL.replace("\n", "\r\n"), encoding=encoding)
    assert line == "VERIFIED: the solution is optimal, at cost 4"


def test_another_model(verdict, tmp_path):
    model = tmp_path / "model.smt2"
    text = "".join(line for line in SMALL.splitlines(keepends=True) if line.startswith("("))
    for same in (text, SMALL):
        model.write_text(same)
        assert verdict(SMALL, f"--model={model}").startswith("VERIFIED")
    model.write_text(text.replace("x2 9", "x2 8"))
    assert "another model" in verdict(SMALL, f"--model={model}")


@pytest.mark.parametrize(
    "script", ["echo unknown", "echo timeout", "true", "echo unsat; exit 1", "echo unsat; echo sat"]
)
def test_anything_but_unsat_fails(verdict, tmp_path, script):
    fake = tmp_path / "z3"
    fake.write_text(f"#!/bin/sh\n{script}\n")
    fake.chmod(0o755)
    assert verdict(SMALL, f"--z3={fake}").startswith("REJECTED")


def test_missing_programs(verdict):
    assert "pip install z3-solver" in verdict(SMALL, "--z3=no-such-z3")
    assert "drat-trim" in verdict(SMALL, "--drat-trim=true")
