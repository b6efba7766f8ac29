// The grammar, the messages for bad input, and a fuzzer.

#include <doctest/doctest.h>

#include <ladder/core/random.hpp>

#include "run.hpp"

namespace parser {

using flatzinc_test::refusal;
using flatzinc_test::run;

const std::string sample = R"(% Every kind of item.
predicate fzn_all_different_int(array [int] of var int: x);
int: ten = 0xA;
bool: yes = true;
float: half = 5.0e-1;
set of int: odd = {1, 3, 5};
array [1..3] of int: weights = [1, -0o2, +3];
array [1..1] of float: floats = [1.5];
var {1, 3, 5}: x :: output_var;
var -2..9: y :: var_is_introduced :: is_defined_var;
var int: z :: output_var = y;
var bool: b :: output_var :: mzn_path("a \"path\" ; ]");
var bool: c;
array [1..4] of var int: grid :: output_array([1..2, 0..1]) = [x, y, ten, 0];
array [1..2] of var bool: flags :: output_array([1..2]) = [b, yes];
array [1..0] of var int: none :: output_array([1..0]) = [];
array [1..2] of var set of int: sets :: output_array([1..2]) = [odd, 2..4];
constraint int_lin_eq(weights, [x, y, grid[3]], 27) :: domain :: defines_var(y);
constraint set_in_reif(y, 3..infinity, b);
constraint array_bool_or([b, c], true);
constraint fzn_all_different_int([x, y]);
constraint fzn_cumulative([x, y], [2, 2], [1, 1], 2);
constraint array_var_int_element(x, [y, 1, y, 1, y], z);
constraint ladder_regular([b, 1], 1, 1, [1], 1, {1});
constraint int_pow(x, 2, 25);
solve :: seq_search([int_search(grid, first_fail, indomain_max, complete), unknown(1.5, "s", {})])
      :: restart_geometric(1.5, 100) :: warm_start([x], [5]) maximize y;
)";

const std::string answer = R"(x = 5;
z = 4;
b = true;
grid = array2d(1..2, 0..1, [5, 4, 10, 0]);
flags = array1d(1..2, [true, true]);
none = array1d(1..0, []);
sets = array1d(1..2, [{1, 3, 5}, 2..4]);
----------
==========
)";

TEST_CASE("every kind of item is read and printed") { CHECK(run(sample) == answer); }

TEST_CASE("a definition that MiniZinc left behind is skipped") {
  CHECK(run("test f(int: x, bool: b) = if x > 0 then b <-> true else not b endif;\n" + sample) ==
        answer);
}

TEST_CASE("byte-order marks, CRLF and UTF-16 read like a clean file") {
  std::string windows = "\xEF\xBB\xBF";
  std::string wide = "\xFF\xFE";
  for (const char c : sample) {
    windows += c == '\n' ? "\r\n" : std::string(1, c);
    wide += {c, '\0'};
  }
  CHECK(run(windows) == answer);
  CHECK(run(wide) == answer);
  CHECK(refusal("\xEF\xBB\xBFvar bool: b;\r\n  oops") ==
        "m.fzn:2:3: expected a type, 'constraint' or 'solve', found 'oops'");
}

TEST_CASE("a token may straddle two blocks of input") {
  for (std::size_t shift = 0; shift < sample.size(); shift += 7) {
    REQUIRE(flatzinc_test::read(std::string((1 << 16) - shift, ' ') + sample)
                .model.constraints()
                .size() == flatzinc_test::read(sample).model.constraints().size());
  }
}

TEST_CASE("an error names its line, column and cause") {
  const auto in_constraint = [](const std::string& call) {
    return refusal("var 1..9: x;\nconstraint " + call + ";\nsolve satisfy;");
  };
  CHECK(refusal("") == "m.fzn:1:1: the model has no solve item");
  CHECK(refusal("var 1..3: x\nsolve satisfy;") == "m.fzn:2:1: expected ';', found 'solve'");
  CHECK(refusal("var 1..3: x; var bool: x;") == "m.fzn:1:24: 'x' is declared twice");
  CHECK(refusal("solve satisfy; int") ==
        "m.fzn:1:16: expected nothing after the solve item, found 'int'");
  CHECK(refusal("solve minimize [1];") == "m.fzn:1:1: 'solve': expected an integer or a Boolean");
  CHECK(refusal("array [1..2] of int: a = [1];") == "m.fzn:1:22: 'a' needs 2 entries");
  CHECK(refusal("bool: a = 1;") == "m.fzn:1:7: the value of 'a' does not have its type");
  CHECK(refusal("int: a :: b(\"c") == "m.fzn:1:13: the string has no closing quote");
  CHECK(refusal("int: \xC3\xA9") == "m.fzn:1:6: unexpected byte 195");
  CHECK(in_constraint("int_le(x, y)") == "m.fzn:2:22: 'y' is not declared");
  CHECK(in_constraint("int_le(x)") == "m.fzn:2:12: 'int_le': expected 2 arguments, found 1");
  CHECK(in_constraint("bool_not(x, true)") ==
        "m.fzn:2:12: 'bool_not': expected a Boolean, found an integer");
  CHECK(in_constraint("int_lin_le([1], [x, x], 3)") ==
        "m.fzn:2:12: 'int_lin_le': each variable needs one coefficient");
  CHECK(
      in_constraint("gecode_sort(x)").starts_with("m.fzn:2:12: 'gecode_sort': Ladder has no such"));
  CHECK(in_constraint("int_pow_reif(x, 40, 1, false)")
            .starts_with("m.fzn:2:12: 'int_pow_reif': overflow"));
  CHECK(in_constraint("int_le(x, 9223372036854775808)") ==
        "m.fzn:2:22: the magnitude of a number is limited to 9223372036854775806");
}

TEST_CASE("float and set variables are refused by name") {
  for (const std::string type : {"float", "0.0..1.5", "-1e3..1e3", "{0.5, 1.0}"}) {
    CHECK(refusal("var " + type + ":\nspeed; solve satisfy;") ==
          "m.fzn:2:1: 'speed' is a float variable, and Ladder has only integers and Booleans");
  }
  CHECK(refusal("var set of 1..3: s;").starts_with("m.fzn:1:18: 's' is a set variable"));
}

TEST_CASE("nesting and unlisted arrays have limits") {
  const auto nested = [](std::size_t depth) {
    return std::string(depth, '[') + std::string(depth, ']');
  };
  CHECK(refusal("solve :: " + nested(200) + " satisfy;") == "accepted");
  CHECK(refusal("solve :: " + nested(1'000'000) + " satisfy;")
            .ends_with("deeper than the limit of 200"));
  CHECK(refusal("var bool: b :: a(" + nested(1'000'000)).ends_with("deeper than the limit of 200"));
  CHECK(refusal("array [1..9000000000000000000] of var bool: a;")
            .ends_with("1000000 entries in all"));
}

std::string mutated(std::uint64_t seed) {
  const std::vector<std::string> pieces{"[",
                                        "]",
                                        "(",
                                        ")",
                                        "{",
                                        "}",
                                        ",",
                                        ";",
                                        "::",
                                        "..",
                                        "-",
                                        "\"",
                                        "%",
                                        "0",
                                        "1",
                                        "x",
                                        "b",
                                        "odd",
                                        "grid",
                                        "none",
                                        "true",
                                        "1.5",
                                        "var ",
                                        "_reif",
                                        "_imp",
                                        "\xFF",
                                        "9223372036854775806",
                                        "-9223372036854775806",
                                        "1152921504606846976",
                                        "infinity"};
  ladder::detail::Random random(seed);
  std::string text = sample;
  for (std::uint64_t edits = 1 + random.below(2); edits > 0; --edits) {
    const std::size_t place = random.below(text.size());
    const std::size_t kind = random.below(4);
    if (kind == 0) {
      text.replace(place, random.below(3),
                   text.substr(random.below(text.size()), random.below(12)));
    } else if (const std::size_t start = text.find_first_of("0123456789xy", place);
               start < text.size()) {
      text.replace(kind == 1 ? place : start, 1, pieces[random.below(pieces.size())]);
    }
  }
  return text;
}

TEST_CASE("damaged input is refused with its place, or solved") {
  int solved = 0;
  for (std::uint64_t seed = 0; seed < 6000; ++seed) {
    const std::string text = mutated(seed);
    CAPTURE(text);
    const std::string message = refusal(text);
    if (message == "accepted") {
      REQUIRE(run(text).ends_with("=====\n"));
      ++solved;
    } else {
      REQUIRE(message.starts_with("m.fzn:"));
      REQUIRE(message.find('\n') == std::string::npos);
    }
  }
  CHECK(solved > 300);
  for (std::size_t length = 0; length + 1 < sample.size(); ++length) {
    REQUIRE(refusal(sample.substr(0, length)) != "accepted");
  }
}

}  // namespace parser
