"""The installed programs write certificates that the installed ladder-check accepts."""

import subprocess

import pytest

OPTIMUM = """var 0..9: x :: output_var;
var 0..9: y;
var 0..99: z;
constraint int_lin_le([2, 3], [x, y], 17);
constraint int_times(x, y, z);
solve maximize z;
"""
NONE = "var 0..9: x;\nconstraint int_times(x, x, 50);\nsolve satisfy;\n"
TIGHT = """1 { pick(1..3) } 1. &dom { 0..100 } = x.
&sum { x } >= 10 * N + 3 :- pick(N). :- pick(1). &minimize { x }."""


@pytest.fixture
def run(tmp_path):
    def call(*command, text=""):
        (tmp_path / "input").write_text(text)
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)

    return call


@pytest.mark.parametrize(
    ("program", "text", "claim"),
    [
        (["fzn-ladder", "--proof", "p"], OPTIMUM, "optimal, at cost -12"),
        (["fzn-ladder", "--proof", "p"], NONE, "no solution"),
        (["ladder", "--proof=p"], TIGHT, "optimal, at cost 23"),
        (["ladder", "--proof=p"], TIGHT + " &sum { x } < 23.", "no solution"),
        (["ladder", "--proof=p"], "#external e. :- not e.", "no solution"),
        (["ladder", "--proof=p"], "{ a; b }. :- not a.", "satisfies the model"),
    ],
)
def test_answers_are_certified(run, program, text, claim):
    run(*program, "input", text=text)
    checked = run("ladder-check", "p")
    assert (checked.returncode, claim in checked.stdout) == (0, True), checked.stdout


@pytest.mark.parametrize("path", ["/dev/full", "no/such/folder"])
def test_the_answer_outlasts_a_fault_in_writing(run, path):
    for command, text, answer in (
        (["fzn-ladder", "--proof", path], OPTIMUM, "x = 4;"),
        (["ladder", f"--proof={path}"], TIGHT, "x=23"),
    ):
        done = run(*command, "input", text=text)
        assert answer in done.stdout
        assert f"cannot write the certificate {path}" in done.stderr
        assert done.returncode in (1, 65)


@pytest.mark.parametrize(
    ("program", "text", "cause"),
    [
        (["fzn-ladder", "--proof", "p", "-p", "2"], OPTIMUM, "one thread"),
        (["fzn-ladder", "--proof", "p", "-a"], NONE, "list of solutions"),
        (["ladder", "--proof=p"], "{ c }. a :- b. b :- a. a :- c.", "tight"),
        (["ladder", "--proof=p", "0"], "{ a }.", "one answer set"),
    ],
)
def test_what_cannot_be_certified_is_refused(run, program, text, cause):
    done = run(*program, "input", text=text)
    assert cause in done.stderr
    assert done.returncode in (1, 65)
