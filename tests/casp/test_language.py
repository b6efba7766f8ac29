"""What programs mean, and how faulty ones are refused."""

from program import ProgramTest


class Terms(ProgramTest):
    def test_signs_need_no_space(self):
        self.assert_models("&dom{-7..-4}=x. &sum{x}>=-5.", ["x=-5", "x=-4"])
        self.assert_models("&dom{1;-3}=x. &dom{2}=y. &sum{x;-y}=-1.", ["x=1 y=2"])
        self.assert_models("&dom{1..9}=x. &sum{x*-2+-1}=-2--1-6.", ["x=3"])
        self.assert_models("&dom{1}=f(2*-3).", ["f(-6)=1"])
        self.assert_optimum("&dom{1..3}=x. &minimize{x@-1;-x@-2}.", "1 -1")

    def test_division_rounds_towards_zero(self):
        self.assert_models(
            r"&dom{ -7/2 }=a. &dom{ -7\2 }=b. &dom{ 2**3**2 }=c.", ["a=-3 b=-1 c=512"]
        )

    def test_any_symbol_names_a_variable(self):
        text = r'p(-1,-a,"s\"t",#inf). &dom{1} = f(A,B,C,D,(A+3,)) :- p(A,B,C,D). #show.'
        self.assert_models(text, [r'f(-1,-a,"s\"t",#inf,(2,))=1'])
        self.assert_models('&dom{1}="x". &dom{2}=x. &dom{3}=(x,1).', ['x=2 "x"=1 (x,1)=3'])

    def test_numbers_beyond_32_bits(self):
        self.assert_models("&dom{ -9000000000000000000 } = x.", ["x=-9000000000000000000"])
        self.assert_models("&dom{0..10**10} = x. &sum{x} >= 10000000000.", ["x=10000000000"])
        self.assert_models(
            'p(-2147483648,"10000000000"). % 10000000000', ['p(-2147483648,"10000000000")']
        )
        self.assert_optimum("&dom{5..9}=x. &minimize{ 10**12*x }.", "5000000000000")

    def test_domains_bound_products_also_where_the_rules_have_no_model(self):
        self.assert_models("&dom{1..2}=x. &nsum{ x*x*x } > 1. a :- not a.", [])

    def test_products(self):
        self.assert_models("&dom{ -3..3 }=x. &nsum{ (x+1)*(x-1)*x } = -24.", ["x=-3"])
        self.assert_models("&sum{x}=7. &sum{y}=6. &nsum{ 3*x*y } = z.", ["x=7 y=6 z=126"])
        wide = "&dom{ 0..2**31-1 }=x. &dom{ 0..2**31-1 }=y. &nsum{ x*y } >= (2**31-1)**2."
        self.assert_models(wide, ["x=2147483647 y=2147483647"])


class Elements(ProgramTest):
    def test_equal_elements_all_count(self):
        self.assert_models("p(1..3). &sum{ 2 : p(I) } = x. #show.", ["x=6"])
        self.assert_models("p(1..2). &sum{ 2 : p(1;2) } = x. #show.", ["x=4"])
        self.assert_models("&dom{1..2} = x. &distinct{ x; x }.", [])

    def test_one_element_under_two_conditions_counts_once(self):
        if "libclingo version 5.6" in self.solve("", "--version").output:
            self.skipTest("this grounder loses the second condition")
        expected = ["x=0", "p(1) x=5", "p(2) x=5", "p(1) p(2) x=5"]
        self.assert_models("{ p(1..2) }. &sum{ 5 : p(1..2) } = x.", expected)

    def test_conditions_decided_in_search(self):
        text = "{ pick(1..3) }. &dom{ 2**I } = w(I) :- I=1..3. &show{}. "
        self.assert_models(text + "&sum{ w(I) : pick(I) } = 10.", ["pick(1) pick(3)"])
        self.assert_optimum(
            text + ":- #count{ I : pick(I) } < 2. &minimize{ w(I) : pick(I) }.", "6"
        )
        self.assert_models(
            text + ":- &distinct{ w(1) : pick(1); 2 : pick(2); 0 }. :- pick(3).",
            ["pick(1) pick(2)"],
        )

    def test_a_head_whose_rules_vanish_repeats_no_model(self):
        self.assert_models("{p}. &dom{1..2}=x. &sum{x} > 1 :- p, not p. :- p.", ["x=1", "x=2"])
        self.assert_models(":- p. {p}. &dom{1..2}=x. &sum{x} > 1 :- p.", ["x=1", "x=2"])

    def test_atoms_in_the_bodies_of_directives(self):
        text = "&dom{1..2}=x. #show big : &sum{x} > 1. "
        self.assert_models(text, ["x=1", "big x=2"])
        self.assert_optimum(text + ":~ not &dom{2} = x. [1] :~ &sum{x} > 0. [3]", "3")


class Globals(ProgramTest):
    def assert_pairs(self, constraint, holds):
        """In a head and in a body, for x and y from -2 to 2, with and without `p`."""
        text = "{p}. &dom{ -2..2 } = x. &dom{ -2..2 } = y. "
        rows = [(p, x, y) for p in [False, True] for x in range(-2, 3) for y in range(-2, 3)]
        for rule, wanted in [(f"{constraint}.", True), (f"q :- {constraint}. :- q.", False)]:
            expected = [f"{'p ' * p}x={x} y={y}" for p, x, y in rows if holds(p, x, y) == wanted]
            with self.subTest(rule):
                self.assert_models(text + rule, expected)

    def test_functions_in_products(self):
        self.assert_pairs("&nsum{ abs(x-y) } >= 3", lambda _, x, y: abs(x - y) >= 3)
        self.assert_pairs(
            "&nsum{ max(x,y,0) * min(x,abs(y)) : p } < abs(-1)",
            lambda p, x, y: p * max(x, y, 0) * min(x, abs(y)) < 1,
        )

    def test_a_declared_variable_keeps_a_name_that_looks_like_a_function(self):
        self.assert_models("&dom{7} = max(1,2). &nsum{ max(1,2) } = x.", ["x=7 max(1,2)=7"])

    def test_extremes(self):
        self.assert_pairs("&maximum{ x; y : p } = 1", lambda p, x, y: (max(x, y) if p else x) == 1)
        self.assert_pairs("&minimum{ x : p; 1 : p } > y", lambda p, x, y: not p or min(x, 1) > y)

    def test_cumulative(self):
        self.assert_pairs(
            "&cumulative{ x,2,2; y,1,2 : p; 0,1,1 } <= 3",
            lambda p, x, y: not (p and x <= y < x + 2),
        )

    def test_rectangles(self):
        self.assert_pairs(
            "&diffn{ x,y,2,1; 0,0,1,2 }", lambda _, x, y: not (-2 < x < 1 and -1 < y < 2)
        )

    def test_lists_keep_the_order_in_which_they_are_written(self):
        self.assert_pairs("&lex_less{ y,1; x,0 }", lambda _, x, y: (y, x) < (1, 0))
        self.assert_pairs("&lex_less_equal{ y,1,b; x,0,a }", lambda _, x, y: (x, y) <= (0, 1))
        self.assert_pairs("&inverse{ y,1; 0,x }", lambda _, x, y: (x, y) == (0, 1))

    def test_circuit(self):
        self.assert_pairs("&circuit{ y; x; 0 }", lambda _, x, y: (y, x) == (1, 2))
        text = "&dom{1..4} = s(I) :- I=1..4. &circuit{ s(I)-1, I : I=4; s(I)-1, I : I=1..3 }."
        self.assertEqual(len(self.solve(text, 0).models), 6)
        self.assert_error("{p}. &circuit{ x : p }.", "&circuit", "condition")


class Show(ProgramTest):
    def test_signatures_count_arguments(self):
        text = "&dom{1}=cell(a,(5,6)). &dom{2}=cell(a,5,6). &dom{3}=z. &show{ cell/2; z }."
        self.assert_models(text, ["z=3 cell(a,(5,6))=1"])

    def test_conditions(self):
        self.assert_models("{a}. &dom{1}=x. &show{ x : a }.", ["", "a x=1"])

    def test_atoms_with_two_underscores_are_hidden(self):
        self.assert_models("seen. _seen. __aux(1). -__b.", ["_seen seen"])

    def test_format_and_separator(self):
        result = self.solve("a. b. &dom{1}=x. &dom{2}=y.", "--out-atomf", "%s.%%", r"--out-ifs=\t")
        self.assertEqual(result.models, ["a.%\tb.% x=1\ty=2"])

    def test_hidden_variables_still_tell_models_apart(self):
        self.assert_models("&dom{1..2}=x. &show{}. ", ["", ""])


class Errors(ProgramTest):
    def test_they_name_the_atom_and_the_cause(self):
        for text, *fragments in [
            ("&sum{ x*y } = 4.", "&sum{ (x*y) } = 4", "&nsum"),
            (":- &sum{ a; x/2 } < 4.", "&sum{ a; (x/2) } < 4", "`/`"),
            ("&dom{ 0..4/0 } = x.", "&dom{", "division by zero"),
            ("&dom{ 0..n } = x.", "&dom{", "expected a number, but found n"),
            ("&sum{ x } <= 10**30.", "&sum{ x }", "10**30 does not fit"),
            ("&sum{ x } <= 99999999999999999999.", "&sum{ x }", "does not fit"),
            ("&sum{ x }.", "&sum{ x }", "right side"),
            ("&sum{ 1..3 } = x.", "&sum{", "`..`"),
            ("&sum{ [x] } = 1.", "&sum{", "list"),
            ("&disjoint{ x }.", "&disjoint{ x }", "start@duration"),
            ("&minimize{ x@y }.", "&minimize{", "expected a number"),
            ("&dom{10**18}=x. &minimize{ 100*x }.", "&minimize{", "overflow"),
            ("&show{ 3 }.", "&show{ 3 }", "name/arity"),
            ("&sun{ x } = 1.", "-:1:", "sun/0"),
        ]:
            with self.subTest(text):
                self.assert_error(text, *fragments)

    def test_a_number_that_the_grounder_wraps_around_gets_a_warning(self):
        for number, value in [("4294967297", 1), ("20000000000", -1474836480), ("0x1FFFFFFFF", -1)]:
            result = self.solve(f"a.\np({number}).")
            self.assertEqual(result.models, [f"a p({value})"])
            self.assertIn(f"-:2: warning: {int(number, 0)} does not fit", result.errors)
        self.assert_models("p(1). &dom{ 0x100000000 : p(4294967297) } = x.", ["p(1) x=4294967296"])

    def test_deep_terms(self):
        self.assert_error("&sum{" + "+".join(["x"] * 100_000) + "} = 1.", "-:1:", "nested")
        self.assert_error("p(" + "f(" * 100_000 + "a" + ")" * 100_001 + ".", "-:1:", "nested")
        self.assert_models("&sum{" + "+".join(["x"] * 1000) + "} = 2000.", ["x=2"])
