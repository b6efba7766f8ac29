"""`ladder-dl`, which the variable LADDER names here."""

import json

from program import EXHAUSTED, ProgramTest

SLOW = "{ slow }. &diff{ 0-end } <= -5. &diff{ 0-end } <= -9 :- slow."


class Answers(ProgramTest):
    def test_one_model_with_the_least_values(self):
        text = "&diff{ 0-a } <= 0. &diff{ a-b } <= -3. &diff{ b-0 } <= 5."
        self.assert_models(text, ["a=0 b=3"])
        self.assertEqual(self.solve(text).code, EXHAUSTED)

    def test_a_variable_in_no_active_constraint_has_no_value(self):
        self.assert_models("{p}. &diff{ x } <= -2 :- p. #show.", ["", "x=-2"])

    def test_unconnected_parts_are_shifted_separately(self):
        text = "&diff{ x } <= -2. &diff{ y } <= 7."
        self.assert_models(text, ["x=-2 y=0"])
        self.assert_models(text, ["x=-2 y=-2"], "--no-compute-components")

    def test_each_order_of_two_different_values_is_a_model(self):
        self.assert_models("&diff{ x-y } != 0.", ["x=0 y=1", "x=1 y=0"])
        self.assert_models("a :- &diff{ x } = 2.", ["x=0", "a x=2", "x=3"])

    def test_large_constants(self):
        text = '&diff{ 0-due } <= -1700000000. &diff{ due-end } <= "-1700000000".'
        self.assert_models(text, ["due=1700000000 end=3400000000"])

    def test_minimize_variable(self):
        result = self.assert_optimum(SLOW, "5", "--minimize-variable=end", 1)
        self.assertEqual(result.models[-1], "end=5")
        self.assert_models(SLOW, [], "--minimize-variable=end,4")
        pushed = self.assert_optimum(SLOW + "&diff{y-end} <= -20.", "5", "--minimize-variable=end")
        self.assertEqual(pushed.models[-1], "end=5 y=-15")
        unbounded = self.solve("&diff{ f(1,2) } <= 3.", "--minimize-variable=f(1,2)")
        self.assertIn("f(1,2) has no lower bound", unbounded.errors)
        self.assert_error(SLOW, "start", arguments=["--minimize-variable=start"])

    def test_json(self):
        report = json.loads(self.solve("&diff{ x } >= 4.", "--outf=2").output)
        self.assertEqual(report["Call"][0]["Witnesses"][0]["Value"], ["dl(x,4)"])

    def test_every_option(self):
        options = """--propagate=partial+ --propagate=full,1 --propagate-root=3,0 --add-mutexes=2,9
            --propagate-budget=100 --sort-edges=weight-reversed --dl-heuristic=min --no-rdl
            --shift-constraints --compute-components --minimize-factor=1.5"""
        self.assert_models(SLOW, ["end=5", "slow end=9"], *options.split())

    def test_refusals_name_the_cause(self):
        self.assert_error('&diff{ x-y } <= "0.5".', "real number")
        self.assert_error(SLOW, "--rdl", "real numbers", arguments=["--rdl"])
        self.assert_error("&diff{ x+y } <= 1.", "not the difference")
        self.assert_error("&dom{ 1 } = x.", "only &diff")


class OnAnotherHost(Answers):
    arguments = ("--host=embedded",)
