"""Runs ladder-aspif as a user does. The argument is the program."""

import shutil
import signal
import subprocess
import sys
import unittest
from pathlib import Path

PROGRAM = sys.argv.pop(1)
SAMPLE = str(Path(__file__).parents[2] / "examples/aspif/sample.aspif")


def run(*arguments, text=""):
    return subprocess.run(
        [PROGRAM, *arguments], input=text, capture_output=True, text=True, check=False
    )


def answers(result):
    lines = result.stdout.splitlines()
    starts = [i for i, line in enumerate(lines) if line.startswith("Answer:")]
    return [f"{lines[i + 1]} {lines[i + 3]}".strip() for i in starts]


class Program(unittest.TestCase):
    def test_optimum_joins_both_objectives(self):
        result = run(SAMPLE)
        self.assertEqual((result.returncode, answers(result)[-1]), (30, "b x=1"))
        self.assertIn("Optimization : 4", result.stdout)

    def test_all_answer_sets(self):
        expected = [f"b x={x}" for x in range(1, 6)]
        expected += [f"{atoms} x={x}" for atoms in ["a c d", "a b c d"] for x in [4, 5]]
        self.assertCountEqual(answers(run(SAMPLE, "0", "--opt-mode=ignore")), expected)

    def test_modes(self):
        self.assertEqual(len(answers(run(SAMPLE, "0", "--opt-mode=ignore", "--project"))), 3)
        self.assertEqual(len(answers(run(SAMPLE, "0", "--opt-mode=enum,5"))), 3)
        brave = run(SAMPLE, "--opt-mode=ignore", "--enum-mode=brave", "--quiet=1")
        self.assertRegex(answers(brave)[0], "^a b c d")

    def test_steps_from_the_standard_input(self):
        text = "asp 1 0 0 incremental\n5 1 1\n4 1 e 1 1\n0\n5 1 2\n0\n1 0 0 0 1 -1\n0\n"
        result = run(text=text)
        self.assertEqual((result.returncode, answers(result)), (20, ["e", ""]))

    def test_errors(self):
        for arguments, text, message in [
            (["missing.aspif"], "", "missing.aspif: No such file"),
            (["--fast"], "", "there is no option '--fast'"),
            (["--opt-mode=best"], "", "--opt-mode must be one of"),
            ([], "asp 1 0 0\n8 0 1 0\n0\n", "-:2: only clingo takes #edge"),
        ]:
            result = run(*arguments, text=text)
            self.assertEqual(result.returncode, 65)
            self.assertIn(message, result.stderr)

    def test_interruption_keeps_the_answers(self):
        atoms = " ".join(map(str, range(1, 61)))
        with subprocess.Popen(
            [PROGRAM, "0"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        ) as process:
            process.stdin.write(f"asp 1 0 0\n1 1 60 {atoms} 0 0\n0\n")
            process.stdin.close()
            next(line for line in process.stdout if line.startswith("Answer:"))
            process.send_signal(signal.SIGINT)
            self.assertIn("INTERRUPTED", process.stdout.read())
        self.assertEqual(process.returncode, 11)

    @unittest.skipUnless(shutil.which("ldd"), "needs ldd")
    def test_links_to_no_solver(self):
        libraries = subprocess.run(["ldd", PROGRAM], capture_output=True, text=True, check=False)
        self.assertNotRegex(libraries.stdout, "lib(clingo|cadical|minisat)")


if __name__ == "__main__":
    unittest.main()
