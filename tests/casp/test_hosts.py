"""`--host`: the same answers, output and exit codes from a solver that is not clingo."""

import json
import re

import test_language
import test_modes
import test_verdicts
from program import UNSATISFIABLE, ProgramTest, run
from test_modes import SPARSE, TWO_LEVELS

CLINGO = ("--host=clingo",)
EMBEDDED = ("--host=embedded",)
FORCED = '#show. #show "q\\"". a. &dom{3} = x. &minimize{x}. :~ a. [2@1]'


class Terms(test_language.Terms):
    arguments = EMBEDDED


class Elements(test_language.Elements):
    arguments = EMBEDDED


class Globals(test_language.Globals):
    arguments = EMBEDDED


class Show(test_language.Show):
    arguments = EMBEDDED


class Errors(test_language.Errors):
    arguments = EMBEDDED


class UnrenamedAtoms(test_verdicts.UnrenamedAtoms):
    arguments = EMBEDDED


class Counts(test_verdicts.Counts):
    arguments = EMBEDDED


class AssumedRange(test_verdicts.AssumedRange):
    arguments = EMBEDDED


class Modes(test_modes.AnyHost):
    arguments = EMBEDDED


class ModesOnClingo(test_modes.OneThread):
    arguments = CLINGO


class CountsOnClingo(test_verdicts.Counts):
    arguments = CLINGO


class AssumedRangeOnClingo(test_verdicts.AssumedRange):
    arguments = CLINGO


class ChosenHost(ProgramTest):
    MANY_RULES = "{ a(1..30000) }. :- a(I), a(I+1). :- not a(2). &dom{1..9} = x. #show."

    def test_a_large_program_is_whole(self):
        text = self.MANY_RULES + "&sum{x} > 4 :- not a(30000). &sum{x} > 6 :- a(30000)."
        self.assert_optimum(text + "&minimize{x}.", "5")
        self.assertEqual(self.solve(text + "&sum{x} < 5.").code, UNSATISFIABLE)


class Output(ProgramTest):
    OPTIONS = ("", "-q", "--quiet=1,2", "-V0", "--outf=1", "--outf 3", "--out-ifs=,", "--fast-exit")

    def test_text_is_that_of_clingo(self):
        def timeless(result):
            return result.code, re.sub(r" \(Time.*|.*Time +:.*\n", "", result.output)

        for text in [FORCED, "a. :- a.", "b(2). -b(1). c. __d. &dom{1}=f(-1). &dom{2}=(a,)."]:
            for options in self.OPTIONS:
                expected = timeless(run(text, "--host=clingo", *options.split()))
                for host in ["embedded", "auto"]:
                    with self.subTest(text=text, options=options, host=host):
                        found = run(text, f"--host={host}", *options.split())
                        self.assertEqual(timeless(found), expected)

    def test_json_is_that_of_clingo(self):
        def essence(host):
            report = json.loads(run(FORCED, "--outf=2", f"--host={host}").output)
            witness = report["Call"][0]["Witnesses"][-1]
            fields = [report[key] for key in ["Solver", "Input", "Result", "Models", "Calls"]]
            return fields, sorted(witness["Value"]), witness["Costs"]

        self.assertEqual(essence("embedded"), essence("clingo"))


class Explanations(ProgramTest):
    def test_a_minimal_set_is_named(self):
        text = """{late; early}. &dom{0..5} = x. &sum{x} > 5 :- late. &sum{x} >= 1.
            :- not late, not early. :- early."""
        for host in ["clingo", "embedded", "auto"]:
            result = self.solve(text, "--explain", f"--host={host}")
            self.assertEqual(result.code, UNSATISFIABLE)
            named = re.findall(r"^  ([&:].*)", result.output, re.M)
            self.assertEqual(len(named), 3)
            self.assertLess({"&sum{ x } > 5", ":- early."}, set(named))

    def test_a_model_needs_none(self):
        self.assertNotIn("cannot hold", self.solve(SPARSE, "--explain").output)


class DefaultHost(ProgramTest):
    RULES = """n(1..12). { a(I) } :- n(I). :- a(I), a(J), 0 < J-I < 3.
        &dom{ 0..99 } = x. &sum{ x } > 5 :- a(3)."""

    def test_a_budget_takes_a_program_to_the_embedded_host(self):
        for budget, host in [
            (":- #sum{ I : a(I) } < 17.", EMBEDDED),
            ("&sum{ I : a(I) } >= 17.", EMBEDDED),
            (":- #count{ I : a(I) } < 3.", CLINGO),
        ]:
            with self.subTest(budget):
                first = {
                    each: run(self.RULES + budget, "1", *each).models
                    for each in [(), CLINGO, EMBEDDED]
                }
                self.assertNotEqual(first[CLINGO], first[EMBEDDED])
                self.assertEqual(first[()], first[host])


class Refusals(ProgramTest):
    def test_what_only_clingo_does_is_named(self):
        for text, name, *options in [
            ("a; b. a :- b. b :- a.", "head cycle"),
            ("{a}. #edge (1,2) : a.", "#edge"),
            ("{a}. #heuristic a. [1,true]", "#heuristic"),
            (SPARSE, "--parallel-mode", "-t2"),
            (SPARSE, "--heuristic", "--heu=berkmin"),
            (SPARSE, "--configuration", "--configuration=jumpy"),
            (TWO_LEVELS, "--opt-strategy", "--opt-strategy=usc"),
        ]:
            with self.subTest(name):
                self.assert_error(text, name, "clingo", arguments=[*options, *EMBEDDED])
                chosen = self.solve(text + " &dom{1..2} = z.", *options, "--host=auto")
                self.assertEqual((chosen.errors, bool(chosen.models)), ("", True))

    def test_an_unknown_host(self):
        self.assertIn("host", self.solve("a.", "--host=glucose").errors)
