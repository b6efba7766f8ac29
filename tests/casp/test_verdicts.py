"""A constraint is never dropped, and a verdict is never more than what was proved."""

from program import EXHAUSTED, SATISFIABLE, UNSATISFIABLE, ProgramTest


def aspif(*lines):
    """With the terms 1: x, 2: <=, 3: 2, 4: =, 5: .., 6: 1, 7: 3, 8: 1..3, 9: dom; `x` in 1..3."""
    terms = "9 1 1 1 x|9 1 2 2 <=|9 0 3 2|9 1 4 1 =|9 1 5 2 ..|9 0 6 1|9 0 7 3|9 2 8 5 2 6 7"
    domain = "9 1 9 3 dom|9 4 0 1 1 0|9 4 1 1 8 0|1 0 1 9 0 0|9 6 9 9 1 1 4 1"
    return "\n".join(["asp 1 0 0", *terms.split("|"), *domain.split("|"), *lines, "0", ""])


SUM = ["9 1 10 3 sum", "9 6 1 10 1 0 2 3"]  # Atom 1 is `&sum{ x } <= 2`.
SHOW_A = "4 1 a 1 2"


class UnrenamedAtoms(ProgramTest):
    def test_in_a_head(self):
        rules = ["1 1 1 2 0 0", "1 0 1 1 0 1 2", SHOW_A]
        self.assert_models(aspif(*rules, *SUM), ["x=1", "x=2", "x=3", "a x=1", "a x=2"])

    def test_in_a_body(self):
        self.assert_models(aspif("1 0 1 2 0 1 1", SHOW_A, *SUM), ["a x=1", "a x=2", "x=3"])

    def test_in_a_head_and_in_a_body(self):
        rules = ["1 1 1 3 0 0", "1 0 1 1 0 1 3", "1 0 1 2 0 1 1", SHOW_A, "4 1 b 1 3"]
        expected = ["a x=1", "a x=2", "x=3", "a b x=1", "a b x=2"]
        self.assert_models(aspif(*rules, *SUM), expected)

    def test_an_atom_that_keeps_its_name_in_heads_stands_in_a_body(self):
        distinct = ["9 1 10 8 distinct", "9 4 2 1 3 0", "9 5 1 10 2 0 2"]
        self.assert_models(aspif("1 0 1 2 0 1 1", SHOW_A, *distinct), ["a x=1", "x=2", "a x=3"])

    def test_named_by_a_function_of_nothing(self):
        for name in ["3 sum", "7 __sum_h"]:
            atom = [f"9 1 10 {name}", "9 2 11 10 0", "9 6 1 11 1 0 2 3"]
            self.assert_models(aspif("1 0 1 1 0 0", *atom), ["x=1", "x=2"])

    def test_a_constraint_as_a_directive(self):
        self.assert_models(aspif(SUM[0], "9 6 0 10 1 0 2 3"), ["x=1", "x=2"])

    def test_what_has_no_meaning_is_refused(self):
        self.assert_error(aspif("1 0 1 1 0 0", "9 6 1 9 1 1 2 1"), "&dom", "`<=`")
        objective = ["1 1 1 2 0 0", "1 0 1 1 0 1 2", "9 1 10 8 minimize", "9 5 1 10 1 0"]
        self.assert_error(aspif(*objective), "&minimize", "head of a rule")


class Counts(ProgramTest):
    def test_one_model_of_many(self):
        queens = "&dom{1..40} = q(R) :- R=1..40. &distinct{ q(R) + D*R : R=1..40 } :- D = -1..1."
        for text in ["&dom{ 1..1000 } = x.", "&sum{ x } < y.", queens]:
            result = self.solve(text)
            self.assertEqual((result.code, result.last("Models")), (SATISFIABLE, "1+"))

    def test_the_only_model(self):
        result = self.solve("a. &dom{ 1..1000 } = x. &sum{ x } > 999.")
        self.assertEqual((result.code, result.last("Models")), (EXHAUSTED, "1"))

    def test_an_unbounded_variable_is_near_zero(self):
        self.assertRegex(self.solve("&diff{ a-b } <= -3.").models[0], r"^a=-?[0-3] b=[0-3]$")


class AssumedRange(ProgramTest):
    def test_a_verdict_that_may_rest_on_it_says_so(self):
        for text in [
            "&diff{ 0-x } <= -1700000000.",
            "&minimize{ x }.",
            "{a}. &sum{x} >= 2*10**9 :- a. &sum{x} = 0 :- not a.",
            "&sum{y} = 10**9. &sum{ 3*y } = x.",
            "&dom{10**5} = y. &nsum{ y*y } = x.",
            "&sum{ x(I); 4*10**8 } <= x(I+1) :- I = 1..6.",
            "{a}. :- not a. &sum{ x : a } > 2*10**9.",
            "&sum{x} > 1073741821. &show{}.",
        ]:
            with self.subTest(text):
                result = self.solve(text, 0, "--quiet")
                self.assertIn(result.code, [UNSATISFIABLE, EXHAUSTED])
                self.assertRegex(result.errors, r"assumed range .* of x.*--max-int")

    def test_no_other_does(self):
        for text, *arguments in [
            ("&dom{1..3} = x. &sum{x} > 3.",),
            ("&sum{x} < y. &sum{y} < x.",),
            ("&dom{1..3} = a. &dom{1..3} = b. &sum{ a; 2*b } <= cost. &minimize{ cost }.",),
            ("{a}. &sum{x} = 3 :- a. &sum{x} = 5 :- not a.", 0),
            ("&sum{x} > 1700000000.", "--min-int=0", "--max-int=9"),
            ("&sum{ 2*x; 3*y } = 7.",),
        ]:
            with self.subTest(text):
                self.assertEqual(self.solve(text, *arguments).errors, "")
