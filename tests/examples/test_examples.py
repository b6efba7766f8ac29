"""Runs the C++ examples as a user would. EXAMPLES names the folder that holds them."""

import itertools
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

SHOP = Path(__file__).resolve().parents[2] / "examples/job_shop.txt"


def run(example, *arguments):
    command = [Path(os.environ["EXAMPLES"]) / example, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=60)


def last_line(example, *arguments):
    return run(example, *arguments).stdout.splitlines()[-1]


def overlap(a, a_size, b, b_size):
    return a < b + b_size and b < a + a_size


class Examples(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.file = Path(folder.name) / "file"

    def rectangles(self):
        return len(ElementTree.parse(self.file).findall("{http://www.w3.org/2000/svg}rect"))

    def test_strip_packing_has_height_five_on_every_host_and_encoding(self):
        hosts = re.search(r"solver: (\S+)", run("strip-packing", "--help").stdout)[1].split("|")
        for host, flag in itertools.product(hosts, ["--seed=1", "--lazy", "--eager", "--trace"]):
            with self.subTest(host=host, flag=flag):
                self.assertEqual(
                    last_line("strip-packing", "--host", host, flag), "optimal: height 5"
                )

    def test_packed_boxes_do_not_overlap_and_are_drawn(self):
        output = run(
            "strip-packing", "5", "3x2", "2x3", "3x2", "2x3", "1x1", "--svg", self.file
        ).stdout
        boxes = [
            list(map(int, b)) for b in re.findall(r"(\d+)x(\d+) at x = (\d+), y = (\d+)", output)
        ]
        self.assertTrue(output.endswith("optimal: height 5\n"))
        self.assertEqual((len(boxes), self.rectangles()), (5, 6))
        for (w, h, x, y), (v, g, s, t) in itertools.combinations(boxes, 2):
            self.assertFalse(overlap(x, w, s, v) and overlap(y, h, t, g))

    def test_a_box_wider_than_the_strip_is_infeasible(self):
        self.assertEqual(last_line("strip-packing", "4", "5x1"), "infeasible")

    def test_queens_do_not_attack_each_other(self):
        columns = [row.index("Q") // 2 for row in run("queens", "12").stdout.splitlines()[:-1]]
        for slope in (-1, 0, 1):
            self.assertEqual(len({column + slope * row for row, column in enumerate(columns)}), 12)
        self.assertEqual(last_line("queens", "3"), "infeasible")

    def test_send_more_money(self):
        self.assertEqual(run("send-more-money").stdout, "9567 + 1085 = 10652\nfeasible\n")

    def test_the_schedule_is_valid_and_drawn(self):
        output = run("job-shop", SHOP, "--svg", self.file).stdout
        rows = [list(map(int, line.split())) for line in SHOP.read_text().splitlines()[2:]]
        starts = [list(map(int, line.split())) for line in re.findall(r"steps at (.*)", output)]
        jobs = [
            list(zip(s, row[1::2], row[::2], strict=True))
            for s, row in zip(starts, rows, strict=True)
        ]
        for job in jobs:
            self.assertTrue(all(a[0] + a[1] <= b[0] for a, b in itertools.pairwise(job)))
        for a, b in itertools.combinations(itertools.chain(*jobs), 2):
            self.assertFalse(a[2] == b[2] and overlap(*a[:2], *b[:2]))
        makespan = max(job[-1][0] + job[-1][1] for job in jobs)
        self.assertEqual(makespan, 113)  # As clingo-dl proves.
        self.assertIn(f"found {makespan}, lower bound", output)
        self.assertTrue(output.endswith(f"optimal: makespan {makespan}\n"))
        self.assertEqual(self.rectangles(), 37)

    def test_a_job_shop_reads_the_same_however_it_was_saved(self):
        text = "# two jobs\r\n\r\n2\t2\r\n0 3 1 2  # first\r\n1 4 0 1"
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            self.file.write_bytes(text.encode(encoding))
            self.assertEqual(last_line("job-shop", self.file), "optimal: makespan 6")

    def test_a_malformed_job_shop_is_refused_with_its_line(self):
        for text, message in {
            "": ": there is no job shop",
            "Fisher and Thompson\n1 1\n0 1": ":1: expected the numbers of jobs and machines",
            "2 1\n0 1": ": the file ends after 1 of 2 jobs",
            "1 2\n0 1 1": ":2: a job needs 4 numbers, but this line has 3",
            "1 1\n1 5": ":2: a machine must be a whole number from 0 to 0, not '1'",
            "1 1\n0 2.5": ":2: a duration must be a whole number",
            "1 1\n0 99999999999999999999": ":2: a duration must be a whole number",
            "1 1\n0 1\n0 1": ":3: there is text after the last job",
        }.items():
            self.file.write_text(text)
            done = run("job-shop", self.file)
            self.assertEqual(done.returncode, 1)
            self.assertIn(f"{self.file}{message}", done.stderr)

    def test_a_malformed_command_line_is_refused(self):
        for command, message in {
            "queens --host nobody": "the host 'nobody' is unknown",
            "queens --trace-html": "--trace-html needs a value",
            "queens --trace-html no/such/folder": "cannot write no/such/folder",
            "queens --svg x": "'--svg' is not understood",
            "queens eight": "N must be a whole number",
            "strip-packing 6 5by2": "a box looks like 5x2",
            "job-shop": "expected FILE",
        }.items():
            done = run(*command.split())
            self.assertEqual(done.returncode, 1)
            self.assertIn(message, done.stderr)


if __name__ == "__main__":
    unittest.main()
