"""Tests fzn-ladder as a process and under MiniZinc.

Usage: test_program.py LADDER.msc [Program | MiniZinc]. The variable MINIZINC names another command
for MiniZinc. Without MiniZinc, its tests exit with 77.
"""

import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CONFIG = Path(sys.argv.pop(1)).resolve()
PROGRAM = str(CONFIG.parent / json.loads(CONFIG.read_text())["executable"])
MINIZINC = shlex.split(os.environ.get("MINIZINC", "minizinc"))
COMPLETE = "=========="
END = "----------"

FOUR = "array [0..3] of var 0..3: x;"
MAYBE = "[if x[0] > 0 then x[1] else <> endif, x[2], 1]"
GLOBALS = [
    ("all_different", "all_different(x)"),
    ("alldifferent_except", "alldifferent_except(x, {0, 2})"),
    ("bin_packing", "bin_packing(4, x, array1d(0..3, [1, 2, 3, 2]))"),
    ("bin_packing_capa", "bin_packing_capa([3, 5], x, array1d(0..3, [1, 2, 3, 2]))"),
    ("bin_packing_load", "bin_packing_load(array1d(2..3, [x[0], x[1]]), [x[2], x[3]], [1, 2])"),
    ("circuit", "circuit(x)"),
    ("subcircuit", "subcircuit(x)"),
    ("cumulative", "cumulative([x[0], x[1], 1], [2, x[2], 2], [x[3], 1, 2], 3)"),
    ("cumulative_opt", f"cumulative({MAYBE}, [2, 1, 2], [x[3], 1, 2], 3)"),
    ("diffn", "diffn([x[0], 1, 0], [x[1], 1, x[3]], [x[2], 2, 1], [2, 2, 1])"),
    ("diffn_nonstrict", "diffn_nonstrict([x[0], 1], [x[1], 1], [x[2], 2], [x[3], 2])"),
    ("diffn_nonstrict", "diffn_nonstrict([x[0], 0], [x[1], 0], [x[2] - 1, 4], [x[3], 2])"),
    ("disjunctive", "disjunctive([x[0], x[1], 1], [x[2], x[3], 2])"),
    ("disjunctive_strict", "disjunctive_strict([x[0], x[1], 1], [x[2], x[3], 2])"),
    ("disjunctive_opt", f"disjunctive({MAYBE}, [x[3], 1, 2])"),
    ("disjunctive_strict_opt", f"disjunctive_strict({MAYBE}, [x[3], 1, 2])"),
    ("global_cardinality", "global_cardinality([x[0], x[1], x[2]], [1, 3], [x[3], 1])"),
    ("global_cardinality", "global_cardinality(x, [1, 3], [1, 0], [9, 1])"),
    ("inverse", "inverse(array1d(2..3, [x[0], x[1]]), array1d(0..1, [x[2], x[3]]))"),
    ("lex_less", "lex_less([x[0], x[1], 1], [x[2], x[3]])"),
    ("lex_lesseq", "lex_lesseq([x[0] > 1, x[1] > 2], [x[2] > 1, x[3] > 0])"),
    ("regular", "regular(x, 3, 2, [| 1, 2 | 3, 0 | 3, 1 |], 1, {1, 3})"),
    ("seq_precede_chain", "seq_precede_chain(x)"),
    ("table", "table([x[0], x[1], x[2]], [| 0, 1, 2 | 3, 1, 2 | 3, 9, 0 |])"),
    ("table", "table([x[0] > 1, x[1] = 2], [| true, false | false, true |])"),
    ("value_precede", "value_precede(2, 1, x)"),
    ("value_precede_chain", "value_precede_chain([2, 0, 3], x)"),
    ("all_different", "all_different(x) xor max(x) - min(x) = [| 1, 2 | 3, 0 |][x[0], x[1]]"),
]


def run(command, text):
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=120)


def pigeons(count):
    """Solutions come at once, and the proof that one is best takes for ever."""
    lines = [f"var 1..99: top :: output_var; array [1..{count}] of var 1..40: x;"]
    for i in range(1, count + 1):
        lines.append(f"constraint int_le(x[{i}], top);")
        lines += [f"constraint int_ne(x[{i}], x[{j}]);" for j in range(1, i)]
    return "\n".join([*lines, "solve minimize top;"])


class Program(unittest.TestCase):
    def test_a_trace_stays_out_of_the_answer(self):
        model = "var 1..9: x :: output_var; constraint int_times(x, x, 49); solve satisfy;"
        result = run([PROGRAM, "--trace", "-"], model)
        self.assertEqual(result.stdout, f"x = 7;\n{END}\n")
        self.assertIn("by product(x, x, 49)", result.stderr)

    def test_an_explanation_names_the_items_that_clash(self):
        model = """var 1..9: x; var 1..9: y;
                   constraint int_eq(x, y) :: mzn_constraint_name("same");
                   constraint int_ne(x, 4) :: mzn_constraint_name("idle");
                   constraint int_lt(x, y) :: mzn_constraint_name("less"); solve satisfy;"""
        output = run([PROGRAM, "--explain", "-"], model).stdout
        self.assertIn("=====UNSATISFIABLE=====", output)
        self.assertEqual(sorted(re.findall("same|idle|less", output)), ["less", "same"])

    def test_every_host_gives_the_same_answers(self):
        hosts = re.search(r"Hosts: (.*)", run([PROGRAM, "--help"], "").stdout)[1].split("|")
        model = """var 1..9: x :: output_var; var 1..9: y; constraint int_times(x, y, 12);
                   solve :: int_search([y], first_fail, indomain_max, complete) """
        for host in hosts:
            with self.subTest(host):
                best = run([PROGRAM, "--host", host, "-"], model + "maximize x;")
                self.assertEqual(best.stdout, f"x = 6;\n{END}\n{COMPLETE}\n")
                every = run([PROGRAM, "--host", host, "-a", "-"], model + "satisfy;")
                self.assertEqual(sorted(re.findall(r"\d", every.stdout)), ["2", "3", "4", "6"])
                self.assertEqual(every.returncode, 0)

    def test_errors_take_one_line(self):
        for arguments, text, cause in [
            (["-"], "var float: speed; solve satisfy;", "input:1:12: 'speed' is a float variable"),
            (["no-such-file.fzn"], "", "no-such-file.fzn: No such file"),
            (["--host", "abacus", "-"], "solve satisfy;", "'abacus' is unknown"),
            (["-q", "-"], "", "unknown flag '-q'"),
        ]:
            with self.subTest(cause):
                process = run([PROGRAM, *arguments], text)
                self.assertEqual((process.returncode, process.stdout), (1, ""))
                self.assertIn(cause, process.stderr)
                self.assertEqual(process.stderr.count("\n"), 1)

    def test_a_signal_ends_the_search_with_a_solution(self):
        for number, threads in [(signal.SIGINT, "1"), (signal.SIGTERM, "2")]:
            with subprocess.Popen(
                [PROGRAM, "-i", "-p", threads, "-"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
            ) as process:
                process.stdin.write(pigeons(30))
                process.stdin.close()
                self.assertRegex(process.stdout.readline(), r"top = \d+;")
                process.send_signal(number)
                self.assertTrue(process.stdout.read().endswith(END + "\n"))
                self.assertEqual(process.wait(), 0)

    def test_statistics_follow_a_signal(self):
        with subprocess.Popen(
            [PROGRAM, "-i", "-s", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        ) as process:
            process.stdin.write(pigeons(30))
            process.stdin.close()
            process.stdout.readline()
            process.send_signal(signal.SIGINT)
            self.assertRegex(process.stdout.read(), r"(?s)objective=\d+\n.*%%%mzn-stat-end\n$")

    def test_output_that_fails_is_an_error(self):
        with Path("/dev/full").open("w") as full:
            process = subprocess.run(
                [PROGRAM, "-a", "-"],
                input="var int: x :: output_var; solve satisfy;",
                stdout=full,
                stderr=subprocess.PIPE,
                text=True,
                timeout=120,
            )
        self.assertEqual(process.returncode, 1)
        self.assertIn("the output could not be written", process.stderr)

    def test_the_time_limit_covers_reading(self):
        with subprocess.Popen(
            [PROGRAM, "-t", "10", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        ) as process:
            self.assertEqual(process.stdout.read(), "=====UNKNOWN=====\n")


class MiniZinc(unittest.TestCase):
    def solve(self, model, *flags):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "model.mzn")
            path.write_text(model)
            return run([*MINIZINC, "--solver", str(CONFIG), *flags, str(path)], "")

    def solutions(self, model, *flags):
        process = self.solve(model, "-a", *flags)
        *found, verdict = process.stdout.split(END)
        self.assertRegex(verdict, "==========|UNSATISFIABLE", process.stderr)
        return sorted(" ".join(solution.split()) for solution in found)

    def test_known_faults(self):
        for count, model in [
            (0, "var 0..7: p; var 1..4: q; constraint 400000000*p - q >= 2800000000;"),
            (4, "var {-7,7}: n; var {-2,0,2}: d; var int: q = n div d; var int: r = n mod d;"),
            (1, "var 4..6: k; constraint k mod 5 = 0;"),
            (1, "solve minimize 3;"),
            (
                3,
                """include "cumulative.mzn"; var 2..4: t; var 0..1: len;
                   constraint cumulative([t,2], [len,3], [7,1], 3);""",
            ),
            (
                3,
                """var int: big; var 3..5: s; var bool: g;
                   constraint g -> s = -big; constraint g \\/ s * s = 10;""",
            ),
        ]:
            with self.subTest(model):
                self.assertEqual(len(self.solutions(model)), count)

    def test_the_library_agrees_with_the_standard_decompositions(self):
        for name, constraint in GLOBALS:
            with self.subTest(constraint):
                model = f'include "{name}.mzn"; {FOUR} constraint {constraint};'
                ours = self.solutions(model)
                self.assertTrue(ours)
                self.assertEqual(ours, self.solutions(model, "-G", "std"))
                reified = self.solutions(
                    f'include "{name}.mzn"; {FOUR} var bool: b; constraint b <-> ({constraint});'
                )
                self.assertEqual(len(reified), 4**4)
                self.assertEqual(
                    [s for s in reified if "true" in s], [f"{s} b = true;" for s in ours]
                )

    def test_every_built_in_can_be_reified(self):
        calls = [
            ("iffall([y > 1 | y in x])", "sum(y in x)(y > 1) mod 2 = 0"),
            ("xorall([y > 1 | y in x])", "sum(y in x)(y > 1) mod 2 = 1"),
            ("array_int_maximum(x[0], [x[1], x[2]])", "x[0] = max(x[1], x[2])"),
            ("array_int_minimum(x[0], [x[1], x[2]])", "x[0] = min(x[1], x[2])"),
            ("int_times(x[0], x[1], x[2])", "x[0] * x[1] = x[2]"),
            ("int_div(x[0], x[1], x[2])", "x[0] div x[1] = x[2]"),
            ("array_int_element(x[0], [3, 1], x[1])", "[3, 1][x[0]] = x[1]"),
        ]
        model = FOUR + "".join(f"constraint ({call}) <-> ({same});" for call, same in calls)
        self.assertEqual(len(self.solutions(model)), 4**4)

    def test_a_verdict_on_an_unbounded_variable_is_exact_and_says_so(self):
        model = "var int: x; constraint abs(x) = 1000000000000000000;"
        self.assertEqual(len(self.solutions(model)), 2)
        self.assertIn("lacks a bound", self.solve(model, "-a").stderr)

    def test_the_library_has_the_standard_parameter_names(self):
        flag = "--warn-non-authoritative-names"
        if flag not in run([*MINIZINC, "--help"], "").stdout:
            self.skipTest("this MiniZinc does not check names")
        self.assertEqual(self.solve('include "globals.mzn"; var 1..2: x;', flag).stderr, "")

    def test_json_flatzinc_gives_the_same_answer(self):
        if "--fzn-format" not in run([*MINIZINC, "--help"], "").stdout:
            self.skipTest("this MiniZinc writes no JSON")
        model = f"{FOUR} constraint x[0] * x[1] = 6 /\\ x[2] < x[0]; solve maximize x[2] - x[3];"
        flags = ["-c", "--fzn-format", "json", "--output-fzn-to-stdout", "--no-output-ozn"]
        answer = run([PROGRAM, "-"], self.solve(model, *flags).stdout).stdout
        self.assertIn(f"[3, 2, 2, 0]);\n{END}\n{COMPLETE}\n", answer)

    def test_sets_become_booleans(self):
        model = "var set of 1..3: s; constraint card(s) = 2 /\\ 2 in s;"
        self.assertEqual(self.solutions(model), ["s = 1..2;", "s = 2..3;"])

    def test_a_float_is_refused_by_name(self):
        process = self.solve("var 0.0..1.0: speed; solve maximize speed;")
        self.assertNotEqual(process.returncode, 0)
        self.assertIn("'speed' is a float variable", process.stderr)

    def test_the_standard_flags_are_passed_on(self):
        model = "var 1..9: x; var 1..9: y; constraint x * y = 12; solve maximize x;"
        flags = ["-f", "-i", "-s", "-r", "7", "-p", "2", "-t", "60000", "--host", "embedded"]
        output = self.solve(model, *flags).stdout
        self.assertIn(f"x = 6;\ny = 2;\n{END}\n{COMPLETE}\n", output)
        self.assertIn("%%%mzn-stat: objective=6", output)


if __name__ == "__main__":
    if "MiniZinc" in sys.argv and not shutil.which(MINIZINC[0]):
        print("MiniZinc is not installed")
        sys.exit(77)
    unittest.main()
