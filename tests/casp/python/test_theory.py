"""The installed Python package."""

import gc
import subprocess
import sys
from importlib import metadata

import pytest
from clingcon import ClingconTheory
from clingo import Control, Function, Number, ast
from clingo.theory import Theory
from ladder import LadderDLTheory, LadderTheory

threads = pytest.mark.parametrize("threads", ["--parallel-mode=1", "--parallel-mode=3"])


def grounded(text, *arguments):
    theory, control = LadderTheory(), Control(arguments)
    theory.register(control)
    theory.add(text)
    control.ground([("base", [])])
    theory.prepare(control)
    return theory, control


def last_cost(theory, control, assumptions=()):
    costs = [None]

    def on_model(model):
        theory.on_model(model)
        costs.append(model.cost)

    assert control.solve(assumptions, on_model=on_model).exhausted
    return costs[-1]


def script_for_clingcon(theory):
    theory.configure("max-int", "4")
    theory.configure("translate-clauses", "10")
    control = Control(["0"])
    theory.register(control)
    with ast.ProgramBuilder(control) as builder:
        text = "{a}. &sum{ x; x } >= 5. &dom{ 1..2 } = y. &sum{ x } > 2*y :- a. &show{ x }."
        ast.parse_string(text, lambda statement: theory.rewrite_ast(statement, builder.add))
    control.ground([("base", [])])
    theory.prepare(control)
    seen = []
    with control.solve(yield_=True, on_model=theory.on_model) as handle:
        for model in handle:
            index = theory.lookup_symbol(Function("y"))
            assert theory.has_value(model.thread_id, index)
            seen.append(
                [
                    sorted(model.symbols(shown=True, theory=True)),
                    sorted(theory.assignment(model.thread_id)),
                    (theory.get_symbol(index), theory.get_value(model.thread_id, index)),
                ]
            )
    assert theory.lookup_symbol(Function("z")) is None
    return sorted(seen)


def test_a_script_for_clingcon_sees_the_same():
    assert isinstance(LadderTheory(), Theory)
    models = script_for_clingcon(LadderTheory())
    assert len(models) == 6
    assert models == script_for_clingcon(ClingconTheory())


@threads
@pytest.mark.parametrize("objective", ["#minimize{ I : on(I) }.", "&minimize{ I : on(I) }."])
def test_a_bound_does_not_leak_into_the_next_call(threads, objective):
    text = """1 { on(1..2) }. &sum{ w(I) } = 3*I :- on(I).
        &sum{ w(I) } = 0 :- I=1..2, not on(I). &sum{ w(1); w(2) } <= 7."""
    theory, control = grounded(f"{text} {objective}", threads)
    second = [(Function("on", [Number(2)]), True)]
    assert last_cost(theory, control) == [1]
    control.configuration.solve.opt_mode = "opt,1"
    assert last_cost(theory, control, second) is None
    control.configuration.solve.opt_mode = "opt"
    assert last_cost(theory, control, second) == [2]


@threads
def test_later_steps_add_variables_constraints_and_objectives(threads):
    text = "#external hard. &dom{ 1..10**9 } = x. &sum{ x } >= 500 :- hard. &minimize{ x }."
    theory, control = grounded(text, threads)
    assert last_cost(theory, control) == [1]
    control.assign_external(Function("hard"), True)
    assert last_cost(theory, control) == [500]
    theory.add("#program more. &sum{ x; 10 } <= y. &minimize{ y@1 }.")
    control.ground([("more", [])])
    theory.prepare(control)
    assert last_cost(theory, control) == [510, 500]
    control.release_external(Function("hard"))
    assert last_cost(theory, control) == [11, 1]


def test_values_beyond_32_bits():
    theory, control = grounded("&dom{ -9000000000000000000 } = x.")
    with control.solve(yield_=True, on_model=theory.on_model) as handle:
        model = handle.model()
        assert [*theory.assignment(model.thread_id)] == [(Function("x"), -9 * 10**18)]
        assert str(*model.symbols(theory=True)) == "__csp(x,-9000000000000000000)"


def test_statistics():
    theory, control = grounded("&sum{ x } < y.", "--stats")
    control.solve(on_model=theory.on_model, on_statistics=theory.on_statistics)
    assert control.statistics["user_accu"]["Ladder"]["Problem"]["Variables"] == 2


def test_load(tmp_path):
    path = tmp_path / "a.lp"
    path.write_text("#include <csp>. #include <incmode>. &sum{ x } < x.", encoding="utf-8-sig")
    theory, control = grounded("")
    assert theory.load(path)
    control.ground([("base", [])])
    assert control.solve().unsatisfiable


def test_the_control_keeps_its_theory_alive():
    control = grounded("&dom{ 1..3 } = x.", "0")[1]
    gc.collect()
    with control.solve(yield_=True) as handle:
        assert sum(1 for _ in handle) == 3


def test_misuse_raises():
    theory = LadderTheory()
    for call, message in [
        (lambda: theory.configure("colour", "red"), "no option `colour`"),
        (lambda: theory.configure("strength", "9"), "expected one of conflicts"),
        (lambda: theory.add("a."), "not registered"),
        (lambda: grounded("")[0].register(Control()), "one control"),
        (lambda: grounded("")[0].load("gone.lp"), "gone.lp"),
        (lambda: grounded("&sum{ x*x } = 1.")[1].solve(), "&nsum"),
    ]:
        with pytest.raises(RuntimeError, match=message):
            call()
    for call in [lambda: theory.get_symbol(1), lambda: theory.get_value(0, 1)]:
        with pytest.raises(IndexError):
            call()
    assert [*theory.assignment(7)] == []


def test_version():
    assert ".".join(map(str, LadderTheory().version())) == metadata.version("ladder-casp")


def test_the_command_runs_scripts_on_request():
    text = "#script (python)\ndef same(x): return x\n#end. &dom{ N } = x :- N = @same(4)."
    command = [sys.executable, "-m", "ladder", "--enable-python"]
    done = subprocess.run(command, input=text, capture_output=True, text=True)
    assert "Assignment:\nx=4\n" in done.stdout


def test_the_command_calls_the_main_function_of_a_script():
    text = """#script (python)
from clingo import Number
def main(control):
    control.add("more", ["n"], "&sum{ x; x } > n.")
    control.ground([("base", []), ("more", [Number(4)])])
    control.solve(on_model=lambda model: print("seen", model.number))
#end. &dom{ 1..3 } = x."""
    command = [sys.executable, "-m", "ladder", "--enable-python", "0"]
    done = subprocess.run(command, input=text, capture_output=True, text=True)
    assert (done.returncode, done.stdout.count("Assignment:\nx=3\n")) == (30, 1)
    assert "seen 1" in done.stdout
    done = subprocess.run([*command, "--host=embedded"], input=text, capture_output=True, text=True)
    assert (done.returncode, "`main` function" in done.stderr) == (65, True)


@pytest.mark.parametrize("name", ["__sum_h", "sum"])
def test_an_atom_from_the_backend_holds(name):
    theory, control = grounded("&dom{ 1..5 } = x.", "0")
    with control.backend() as backend:
        element = backend.add_theory_element([backend.add_theory_term_function("x", [])], [])
        term, two = backend.add_theory_term_function(name, []), backend.add_theory_term_number(2)
        backend.add_rule([backend.add_theory_atom_with_guard(term, [element], "<=", two)])
    theory.prepare(control)
    with control.solve(yield_=True) as models:
        assert sorted(v for m in models for _, v in theory.assignment(m.thread_id)) == [1, 2]


def test_a_caveat_names_the_assumed_range():
    for text, expected in [("&sum{ due } > 1700000000.", True), ("&sum{ due } > due.", False)]:
        theory, control = grounded(text)
        assert control.solve().unsatisfiable
        assert ("of due" in (theory.caveat() or "")) == expected


def test_enumerating_differences_needs_prepare():
    theory, control = LadderDLTheory(), Control(["0"])
    theory.register(control)
    theory.add("{a}. &diff{ x } <= 1 :- a.")
    control.ground([("base", [])])
    with pytest.raises(RuntimeError, match="prepare"):
        control.solve()
