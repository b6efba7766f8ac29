"""Files, includes and options."""

import re
import tempfile
from pathlib import Path

from program import TOP, ProgramTest

GRAMMAR_OF_CLINGCON_3 = "#theory csp { t { - : 1, unary }; &dom/0 : t, {=}, t, any }."


class Files(ProgramTest):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, text, encoding="utf-8"):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    def test_encodings_and_line_ends(self):
        for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"]:
            for end in ["\n", "\r\n", "\r"]:
                with self.subTest(encoding=encoding, end=end):
                    facts = self.write("facts.lp", f"% größe{end}n(2).{end}", encoding)
                    text = f"% x{end}&dom{{ N }} = x :- n(N).{end}"
                    rules = self.write("rules.lp", text, encoding)
                    self.assert_models("", ["n(2) x=2"], facts, rules)
                    self.assert_models(text.encode(encoding), ["n(2) x=2"], facts, "-")

    def test_includes_of_clingcon_3(self):
        text = '#include <csp>. #include "csp.lp". #include "../csp.lp". &dom{1}=x.'
        self.assert_models(text, ["x=1"], folder=self.folder)
        self.write("csp.lp", GRAMMAR_OF_CLINGCON_3)
        self.assert_models(text, ["x=1"], folder=self.folder)

    def test_includes_are_relative_and_read_once(self):
        self.write("sub/b.lp", '#include "../a.lp". #include <csp>. &minimize{x}.', "utf-8-sig")
        main = self.write("a.lp", '#include % why\n "sub/b.lp" . &dom{2..3}=x.')
        self.assert_optimum("", "2", main)

    def test_an_included_file_continues_the_part(self):
        self.write("b.lp", "b.")
        self.assert_models('#program other. #include "b.lp". a.', ["a"], folder=self.folder)

    def test_includes_in_comments_and_strings_are_text(self):
        text = '%* %* *% #include "x". *% % #include "y".\np("#include <z>.").'
        self.assert_models(text, ['p("#include <z>.")'])

    def test_messages_name_the_file_and_line(self):
        for text, place in [
            ("#include <csp>.\na :- b c.", "a.lp:2:8"),
            ("#include <csp>.\n\n&sum{X} = 1.", "a.lp:3:"),
            ('a.\n#include "gone.lp".', "a.lp:2: the included file gone.lp"),
            ("a.\n#include <gone>.", "a.lp:2: the included file gone"),
            ("a.\n\0", "a.lp:2: there is a zero byte"),
        ]:
            with self.subTest(text):
                self.assert_error("", place, arguments=[self.write("a.lp", text)])

    def test_constants_reach_across_files(self):
        facts = self.write("facts.lp", "#const n = m+1. p(n).")
        rules = self.write("rules.lp", "#const m = 1. &dom{n} = x.")
        self.assert_models("", ["p(2) x=2"], facts, rules)
        self.assert_models("", ["p(6) x=6"], rules, facts, "-c", "m=5")

    def test_aspif_gives_the_same_answers(self):
        text = """{ p; q }. &dom{ -1..1; 10000000000 } = x. &dom{ 0..1 } = y("a b").
            r :- &sum{ x; x; y("a b") : q } > 1. &distinct{ x; y("a b") } :- p. :- &sum{ x } = 0."""
        expected = self.solve(text, 0).models
        self.assertEqual(len(expected), 22)
        aspif = self.solve(text, "--mode=gringo").output
        self.assertTrue(aspif.startswith("asp 1 "))
        self.assert_models(aspif, expected)
        self.assert_models("", expected, self.write("a.aspif", aspif))
        self.assert_models(aspif, expected, "--mode=clasp")


class Options(ProgramTest):
    def test_limits_of_integers(self):
        self.assert_optimum("&minimize{ x }.", "-1073741823")
        self.assert_models("&sum{x} != 1.", ["x=0", "x=2"], "--min-int=0", "--max-int=2")
        self.assert_models("&dom{1..9} = x.", ["x=1", "x=2"], "--max-int=2")
        self.assert_optimum("&maximize{ x }.", "-5000000000", "--max-int=5000000000")
        self.assert_error("", "min-int (4)", arguments=["--min-int=4", "--max-int=2"])

    def test_every_option_of_clingcon_5(self):
        options = """--no-shift-constraints --no-sort-constraints --translate-clauses=10,100
            --literals-only --translate-pb=0.5 --translate-distinct=0 --translate-opt=max
            --add-order-clauses --order-heuristic=max-chain,0 --order-heuristic=none --sign-value=+
            --sign-value=-3,1 --refine-reasons=no --refine-introduce=no,1 --propagate-chain=no,0
            --split-all=yes --min-int=-5 --max-int=max --no-check-solution --check-state
            --enable-python -t2"""
        self.assert_models("&sum{ x } < -3.", ["x=-5", "x=-4"], *options.split())

    def test_every_option_of_clingcon_3(self):
        options = """--redundant-nogood-check=true --domain-propagation=100 --break-symmetries=true
            --split-size=3 --max-nogoods-size=1024 --distinct-pigeon=false --distinct-permutation 1
            --distinct-to-card=true --explicit-binary-order=false --learn-nogoods=true
            --translate-constraints=-1 --min-lits-per-var=-1 --equality-processing=false
            --flatten-optimization=true --sort-coefficient=true --sort-descend-coefficient=false
            --sort-descend-domain=true --prop-strength=2 --sort-queue=true
            --convert-lazy-variables=2,true --dont-care-propagation=false
            --disjoint-to-distinct=false"""
        self.assertEqual(options.count("--"), 22)
        text = "&dom{1..2} = x. &dom{1..2} = y. &distinct{ x; y }."
        self.assert_models(text, ["x=1 y=2", "x=2 y=1"], *options.split())

    def test_options_of_clingo_that_tuning_gives_way_to(self):
        for option in ["--deletion=no", "--no-lookback"]:
            self.assert_models("{a}.", ["", "a"], option)

    def test_bad_values_are_refused(self):
        for option in [
            "--strength=strong",
            "--min-int=1e3",
            "--split-all=yes,64",
            "--split-sums=-2",
        ]:
            with self.subTest(option):
                result = self.solve("a.", option)
                self.assertNotIn("Solving", result.output)
                self.assertIn(option[2:].split("=")[0], result.errors)

    def test_translation_follows_its_option(self):
        text = "&dom{1..9}=x. &dom{1..9}=y. &sum{ 2*x; 3*y } <= 20."
        for clauses, lazy in [("0", "1"), ("max", "0")]:
            result = self.solve(text, "--stats", f"--translate-clauses={clauses}")
            self.assertEqual(result.last("Lazy"), lazy)

    def test_each_field_of_the_library_is_an_option(self):
        header = (TOP / "include/ladder/core/options.hpp").read_text()
        fields = re.findall(r"^  [\w:]+ (\w+) = ", header, re.M)
        self.assertGreater(len(fields), 20)
        listed = self.solve("", "--help").output
        for name in fields:
            self.assertRegex(listed, rf"--(\[no-\]|ladder-)?{name.replace('_', '-')}\b")
