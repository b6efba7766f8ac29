"""The trace options of `ladder`."""

from program import ProgramTest

SUM = "&dom{1..3} = x. &dom{1..3} = y. &sum{x; y} >= 5."


class Trace(ProgramTest):
    def test_steps_use_the_names_of_the_program(self):
        result = self.solve(SUM, "--trace", "--translate-clauses=0")
        self.assertRegex(result.output, r"infer +x >= 2  by (x \+ y|y \+ x) >= 5")
        self.assertEqual(len(result.models), 1)

    def test_clauses_are_listed(self):
        self.assertRegex(self.solve(SUM, "--trace-clauses").output, r"[xy] >= 3 or [xy] >= 3")

    def test_several_threads_are_refused(self):
        self.assert_error(SUM, "a trace needs one thread", arguments=["--trace", "-t2"])
