"""Runs the program under test, which the variable LADDER names, and reads its output."""

import os
import re
import shlex
import subprocess
import unittest
from dataclasses import dataclass
from pathlib import Path

COMMAND = shlex.split(os.environ.get("LADDER", "ladder"))
TOP = Path(__file__).resolve().parents[2]
SATISFIABLE, UNSATISFIABLE, EXHAUSTED, FAILED = 10, 20, 30, 65


@dataclass
class Run:
    code: int
    output: str
    errors: str

    @property
    def models(self):
        """The models of the last step, each as its atoms and then its assignment."""
        last_step = self.output.rsplit("Solving...", 1)[-1]
        found = re.findall(r"^Answer:.*\n(.*)\nAssignment:\n(.*)\n", last_step, re.M)
        return [f"{atoms} {values}".strip() for atoms, values in found]

    def last(self, label):
        """What follows `label:` on the last line that starts with it."""
        return re.findall(rf"^\s*{label} *: (.*)", self.output, re.M)[-1].strip()


def run(text, *arguments, command=COMMAND, folder=None):
    """Gives `text` to the program on its standard input."""
    done = subprocess.run(
        [*command, *map(str, arguments)],
        input=text if isinstance(text, bytes) else text.encode(),
        capture_output=True,
        timeout=20,
        cwd=folder,
    )
    errors = done.stderr.decode(errors="replace")
    assert "ThreadSanitizer" not in errors, errors
    return Run(done.returncode, done.stdout.decode(), errors)


class ProgramTest(unittest.TestCase):
    """`arguments` are added to each run."""

    arguments: tuple[str, ...] = ()

    def solve(self, text, *arguments, **options):
        return run(text, *arguments, *self.arguments, **options)

    def assert_models(self, text, expected, *arguments, **options):
        result = self.solve(text, 0, *arguments, **options)
        self.assertEqual(result.code, EXHAUSTED if expected else UNSATISFIABLE, result.errors)
        self.assertEqual(sorted(result.models), sorted(expected))

    def assert_optimum(self, text, cost, *arguments):
        result = self.solve(text, *arguments)
        self.assertIn("OPTIMUM FOUND", result.output, result.errors)
        self.assertEqual((result.code, result.last("Optimization")), (EXHAUSTED, cost))
        return result

    def assert_error(self, text, *fragments, arguments=(), **options):
        result = self.solve(text, *arguments, **options)
        self.assertEqual(result.code, FAILED, result.output)
        for fragment in fragments:
            self.assertIn(fragment, result.errors)
