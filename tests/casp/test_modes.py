"""clingo's ways of solving, each with one thread and with several."""

import functools
import json
import re
import signal
import subprocess

from program import COMMAND, EXHAUSTED, SATISFIABLE, TOP, UNSATISFIABLE, ProgramTest

# The domains are too large to get their literals before search.
SPARSE = "{a}. &dom{0..10**6} = x. &dom{0..10**6} = y. &sum{ 1000*x; 999*y } <= 20000.\n"
SPARSE_VALUES = [(x, y) for x in range(21) for y in range(21) if 1000 * x + 999 * y <= 20000]

# Models come at once, but it takes far too long to learn if seven sums can all be split in half.
SPLIT = r"""w(I,J,(I*79+J*1047)*(I+J*31+17)\1009\100) :- I = 1..55, J = 1..7. { in(1..55) }.
    half(J,S/2) :- J = 1..7, S = #sum{ W,I : w(I,J,W) }. &dom{ 0..H } = gap(J) :- half(J,H).
    &sum{ W,I : in(I), w(I,J,W); gap(J) } = H :- half(J,H). #show. &show{ left }.
    &sum{ gap(J) : half(J,_) } = left. &minimize{ left }."""

TWO_LEVELS = """{ rent }. &dom{ 0..10**9 } = x. &dom{ 0..10**9 } = y.
    &sum{ x; y } >= 700000 :- not rent. &sum{ x } <= 300000.
    #minimize{ 1@1 : rent }. &minimize{ x; 2*y }."""


class AnyHost(ProgramTest):
    strategies: tuple[str, ...] = ()

    def test_enumeration(self):
        expected = [f"{a}x={x} y={y}" for a in ["", "a "] for x, y in SPARSE_VALUES]
        for mode in ["auto", "bt", "record"]:
            with self.subTest(mode):
                self.assert_models(SPARSE, expected, f"--enum-mode={mode}")

    def test_consequences(self):
        text = SPARSE + "low :- &sum{x} < 21. mid :- &sum{x} = 17. high :- &sum{y} > 20. &show{}."
        self.assertEqual(self.solve(text, "--enum-mode=brave").models[-1], "a low mid")
        self.assertEqual(self.solve(text, "--enum-mode=cautious").models[-1], "low")

    def test_projection_through_atoms(self):
        text = SPARSE + "big :- &sum{x} > 10."
        self.assertEqual(len(self.solve(text, 0, "--project").models), 4)
        self.assertEqual(
            len(self.solve(text + "#project big. &show{x}.", 0, "--project").models), 2
        )

    def test_projection_onto_shown_integers(self):
        xs = [f"x={x}" for x in range(21)]
        self.assert_models(SPARSE + "&show{x}. #show.", xs, "--project")
        self.assert_models(SPARSE + "&show{x}.", xs + [f"a {x}" for x in xs], "--project=show")
        self.assert_models(SPARSE + "&show{x : a}. #show.", ["", *xs], "--project")
        pairs = [f"x={x} y={y}" for x, y in SPARSE_VALUES]
        self.assert_models(SPARSE + "#show.", pairs, "--project", "--project-integers=yes")
        result = self.solve(SPARSE + "&show{x}.", 0, "--project", "--project-integers=no")
        self.assertEqual(len(result.models), 2)

    def test_projection_with_a_product_of_three(self):
        text = "&dom{ -1..2 } = x. &nsum{ x*x*x } > 0. &show{ x }."
        self.assert_models(text, ["x=1", "x=2"], "--project")

    def test_projection_in_later_steps(self):
        text = """#include <incmode>. #const imin=3. #show p/1. &show{ v/1 }.
            #program step(t). { p(t); q(t) }. &dom{ 1..2; 1000 } = v(t). &dom{ 1..99 } = w(t)."""
        models = self.solve(text, 0, "--project").models
        self.assertEqual((len(models), len(set(models))), (36, 36))

    def test_distinct_values_that_lie_too_close_in_a_large_domain(self):
        text = """&dom{ 0..10**9 } = x(I) :- I = 1..4. &distinct{ x(I) : I = 1..4 }.
            &sum{ x(I); -x(J) } <= 2 :- I = 1..4, J = 1..4."""
        self.assert_models(text, [])

    def test_all_optimal_models(self):
        text = "&dom{0..10**9} = x. &dom{0..10**9} = y. &sum{x; y} >= 80. &minimize{x; y}."
        for option in ["--enum-mode=auto", "--enum-mode=record", *self.strategies]:
            with self.subTest(option):
                result = self.assert_optimum(text, "80", "--opt-mode=optN", "--quiet=1", option)
                self.assertCountEqual(result.models, [f"x={x} y={80 - x}" for x in range(81)])

    def test_bounds_on_the_cost(self):
        text = "&dom{5..10**9} = x. &minimize{ 2*x }."
        self.assert_models(text, ["x=5", "x=6", "x=7"], "--opt-mode=enum,15")
        self.assert_models(text, [], "--opt-mode=opt,9")
        self.assert_optimum(text, "10", "--opt-mode=opt,10")

    def test_incremental_queens(self):
        queens = TOP / "examples/ladder/incremental-queens.lp"
        for size, count in [(3, 0), (6, 4), (8, 92)]:
            models = self.solve("", queens, 0, "-c", f"imax={size + 1}").models
            self.assertEqual((len(models), len(set(models))), (count, count))

    def assert_queens(self, model, size):
        queens = {int(r): int(q) for r, q in re.findall(r"q\((\d+)\)=(\d+)", model)}
        for slope in [-1, 0, 1]:
            self.assertEqual(len({q + slope * r for r, q in queens.items()}), size)
        return queens

    def test_local_search_fixes_one_solution_for_one_step(self):
        text = """#include <incmode>. #const imin=3. #show. row(1..40).
            &dom{1..40} = q(R) :- row(R). &distinct{ q(R) + D*R : row(R) } :- D = -1..1.
            #program step(t). &sum{ q(t) } <= 3."""
        queens = self.assert_queens(self.solve(text).models[0], 40)
        self.assertLessEqual(max(queens[1], queens[2]), 3)

    def test_an_atom_that_an_earlier_step_mentions_is_shown(self):
        text = """#include <incmode>. #const imin=3.
            #program step(t). { a; b } :- t = 2. a :- c, not a, t = 2. b :- c, not b, t = 2."""
        self.assert_models(text + "#show a/0.", ["", "", "a", "a"])
        self.assertIn("a b query(2)", self.solve(text, 0).models)

    def test_a_bound_does_not_leak_into_the_next_step(self):
        text = """#include <incmode>. #const imin=4. &dom{0..10**6} = x. &minimize{x}.
            #program step(t). &dom{t..10**6} = y(t). &minimize{ y(t)@1 }.
            #program check(t). &sum{x} >= 1000*t :- query(t)."""
        self.assert_optimum(text, "6 3000")

    def test_time_limit_prints_the_best_model(self):
        result = self.solve(SPLIT, "--time-limit=1", "--quiet=1")
        self.assertEqual((result.code, len(result.models)), (SATISFIABLE + 1, 1), result.errors)
        self.assertIn(f"left={result.last('Optimization')}", result.models[0])
        self.assertLess(int(result.last("Lower bound")), int(result.last("Optimization")))
        self.assertNotIn("ERROR", result.errors)

    def test_interrupt_ends_in_order(self):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        # A shell makes its background jobs ignore the signal.
        listen = functools.partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
        command = [*COMMAND, *self.arguments]
        with subprocess.Popen(command, text=True, preexec_fn=listen, **pipes) as process:
            process.stdin.write(SPLIT)
            process.stdin.close()
            self.assertTrue(any(line.startswith("Optimization") for line in process.stdout))
            process.send_signal(signal.SIGINT)
            self.assertRegex(process.stdout.read(), r"INTERRUPTED +: 1")
            self.assertEqual(process.wait(), SATISFIABLE + 1)

    def test_exit_codes(self):
        runs = [self.solve(SPARSE), self.solve("&sum{x} < x."), self.solve(SPARSE, 0)]
        self.assertEqual([run.code for run in runs], [SATISFIABLE, UNSATISFIABLE, EXHAUSTED])


class OneThread(AnyHost):
    strategies = ("--opt-strategy=usc",)

    def test_recording_needs_no_split_even_with_weak_propagation(self):
        text = "{a}. &dom{0..99} = x. &dom{0..99} = y. &sum{ x; y } <= 3."
        expected = [f"{a}x={x} y={y}" for a in ["", "a "] for x in range(4) for y in range(4 - x)]
        weak = ["--enum-mode=record", "--strength=guards", "--translate-clauses=0"]
        self.assert_models(text, expected, *weak)
        self.assertEqual(self.solve(text, 0, "--stats", *weak).last("Splits"), "0")

    def test_domain_heuristic_through_atoms(self):
        for value in [3, 17]:
            text = SPARSE + f"p :- &sum{{x}} = {value}. #heuristic p. [9,true] &show{{x}}. #show."
            self.assertEqual(self.solve(text, "--heuristic=domain").models, [f"x={value}"])

    def test_disjunction_with_a_head_cycle(self):
        text = "&dom{1..3} = x. a; b. a :- b, &sum{x} > 1. b :- a, &sum{x} > 2."
        self.assert_models(text, ["a x=1", "b x=1", "a x=2", "a b x=3"])

    def test_optimisation_strategies(self):
        for strategy in ["bb", "bb,inc", "usc"]:
            with self.subTest(strategy):
                result = self.assert_optimum(TWO_LEVELS, "0 1100000", f"--opt-strategy={strategy}")
                self.assertEqual(result.models[-1], "x=300000 y=400000")
                self.assertEqual(result.last("Cost"), "1100000")

    def test_local_search_succeeds_before_the_first_conflict(self):
        text = """#show. row(1..300).
            &dom{1..300} = q(R) :- row(R). &distinct{ q(R) + D*R : row(R) } :- D = -1..1."""
        for seed in range(10):
            result = self.solve(text, f"--seed={seed}")
            self.assertEqual(result.code, SATISFIABLE, result.errors)
            self.assert_queens(result.models[0], 300)

    def test_json(self):
        text = '&dom{ -(10**12) } = f("s"). &dom{3..9} = x. &minimize{x}.'
        report = json.loads(self.solve(text, "--outf=2", "--stats").output)
        best = report["Call"][0]["Witnesses"][-1]
        values = ["__csp(x,3)", '__csp(f("s"),-1000000000000)', '__csp_cost("3")']
        self.assertEqual((best["Value"], best["Costs"]), (values, [3]))
        self.assertEqual(report["Result"], "OPTIMUM FOUND")

    def test_statistics(self):
        result = self.solve(SPARSE, 0, "--stats", "--quiet")
        self.assertEqual(result.last("Variables"), "2")
        self.assertGreater(int(result.last("Order literals")), 0)


class CompetingThreads(OneThread):
    arguments = ("--parallel-mode=3,compete",)


class SplittingThreads(OneThread):
    arguments = ("--parallel-mode=2,split",)

    def test_domain_heuristic_through_atoms(self):
        # The thread that is handed the half without `p` may answer first, so the order is open.
        text = "&dom{0..10**6} = x. &sum{ 9*x } < 189. p :- &sum{x} = 3. #heuristic p. [9,true]"
        expected = ["p x=3" if x == 3 else f"x={x}" for x in range(21)]
        self.assert_models(text, expected, "--heuristic=domain")
