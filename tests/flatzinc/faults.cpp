// Inputs that solvers have been known to get wrong.

#include <doctest/doctest.h>

#include "run.hpp"

namespace faults {

using flatzinc_test::all_solutions;
using flatzinc_test::run;
using namespace std::string_literals;

const std::string unsatisfiable = "=====UNSATISFIABLE=====";

TEST_CASE("sums beyond 32 and 64 bits are exact") {
  const std::string variables = "var 0..7: p :: output_var; var 1..4: q :: output_var;";
  const auto at_least = [&](const std::string& factor, const std::string& limit) {
    return all_solutions(variables + "constraint int_lin_le([-" + factor + ", 1], [p, q], -" +
                         limit + "); solve satisfy;");
  };
  CHECK(at_least("400000000", "2800000000") == unsatisfiable);
  CHECK(at_least("400000000", "2799999999") == "[p = 7;q = 1;]==========");
  CHECK(at_least("1300000000000000000", "9100000000000000000") == unsatisfiable);
  CHECK(at_least("1300000000000000000", "9099999999999999999") == "[p = 7;q = 1;]==========");
  CHECK(
      all_solutions(variables +
                    "constraint int_lin_eq([9000000000000000000, -9000000000000000000], [p, q], 0);"
                    "constraint int_le(4, p); solve satisfy;") == "[p = 4;q = 4;]==========");
}

TEST_CASE("division rounds to zero and the remainder has the sign of the dividend") {
  CHECK(all_solutions(R"(
    var {-7,7}: n :: output_var; var {-2,0,2}: d :: output_var;
    var int: q :: output_var; var int: r :: output_var;
    constraint int_div(n, d, q); constraint int_mod(n, d, r); solve satisfy;)") ==
        "[n = -7;d = -2;q = 3;r = -1;][n = -7;d = 2;q = -3;r = -1;]"
        "[n = 7;d = -2;q = -3;r = 1;][n = 7;d = 2;q = 3;r = 1;]==========");
}

TEST_CASE("a remainder that fixes its dividend at the root") {
  CHECK(run("var 4..6: k :: output_var; constraint int_mod(k, 5, 0); solve satisfy;", {"-a"}) ==
        "k = 5;\n----------\n==========\n");
}

TEST_CASE("a task that demands too much can only have no duration") {
  CHECK(all_solutions(R"(
    var 2..4: t :: output_var; var 0..1: len :: output_var;
    constraint fzn_cumulative([t,2], [len,3], [7,1], 3); solve satisfy;)") ==
        "[t = 2;len = 0;][t = 3;len = 0;][t = 4;len = 0;]==========");
}

TEST_CASE("a model without variables has one solution") {
  CHECK(run("solve minimize 3;") == "----------\n==========\n");
  CHECK(run("int: c = 3; solve maximize c;", {"-a"}) == "----------\n==========\n");
  CHECK(run("solve minimize 3;", {"-p", "2"}) == "----------\n==========\n");
  CHECK(run("solve satisfy;", {"-a"}) == "----------\n==========\n");
  CHECK(run("solve satisfy;") == "----------\n");
  CHECK(all_solutions("constraint int_le(2, 1); solve minimize 3;") == unsatisfiable);
}

TEST_CASE("an unbounded variable can be negated under a guard") {
  for (const std::string form : {"reif", "imp"}) {
    CHECK(all_solutions("var int: big :: output_var; var 3..5: s :: output_var; var bool: g;"
                        "constraint int_lin_eq_" +
                        form +
                        "([1,1], [s,big], 0, g);"
                        "constraint bool_clause([g], []); solve satisfy;") ==
          "[big = -3;s = 3;][big = -4;s = 4;][big = -5;s = 5;]==========");
  }
}

TEST_CASE("unbounded variables work in every function") {
  const auto solutions = [](const std::string& call) {
    return all_solutions("var int: x :: output_var; constraint " + call + "; solve satisfy;");
  };
  CHECK(solutions("int_eq(x, 9223372036854775806)") == "[x = 9223372036854775806;]==========");
  CHECK(solutions("int_abs(x, 3)") == "[x = -3;][x = 3;]==========");
  CHECK(solutions("int_times(x, x, 10000000000000000)") ==
        "[x = -100000000;][x = 100000000;]==========");
  CHECK(solutions("int_div(x, 2, -3)") == "[x = -6;][x = -7;]==========");
  CHECK(solutions("int_div(7, x, 3)") == "[x = 2;]==========");
  CHECK(solutions("int_mod(7, x, 3)") == "[x = -4;][x = 4;]==========");
  CHECK(solutions("int_pow(2, x, 1024)") == "[x = 10;]==========");
  CHECK(solutions("int_pow(x, 3, -27)") == "[x = -3;]==========");
  CHECK(solutions("int_max(x, 2, 5)") == "[x = 5;]==========");
  CHECK(solutions("array_int_element(x, [4,5,4], 4)") == "[x = 1;][x = 3;]==========");
}

TEST_CASE("operands are exact up to 64 bits") {
  const auto solutions = [](const std::string& items) {
    return all_solutions("var int: x :: output_var; constraint " + items + "; solve satisfy;");
  };
  const std::string big = "9000000000000000000";
  const std::string only = "[x = " + big + ";]==========";
  CHECK(solutions("int_abs(x, " + big + ")") == "[x = -" + big + ";]" + only);
  const std::string pair = "[x, 8999999999999999999]";
  const std::string near = "set_in(x, 8999999999999999999.." + big + "); constraint ";
  const std::vector<std::string> calls{
      "int_times(3000000000, 3000000000, x)"s,
      "int_pow(3000000000, 2, 9000000000000000000); constraint int_eq(x, " + big + ")",
      "int_max(x, 2, " + big + ")",
      "int_div(x, 1, " + big + ")",
      near + "int_mod(x, 2, 0)",
      "array_var_int_element(2, [1, x], " + big + ")",
      "ladder_table_int([x], [" + big + "])",
      near + "fzn_all_different_int(" + pair + ")",
      near + "fzn_disjunctive(" + pair + ", [1, 1])",
      near + "fzn_disjunctive_strict(" + pair + ", [1, 1])",
      near + "fzn_cumulative(" + pair + ", [1, 1], [2, 2], 3)",
      near + "ladder_disjunctive_opt(" + pair + ", [1, 1], [true, true])",
      near + "ladder_lex_less([8999999999999999999], [x])",
      "int_eq(x, " + big + "); constraint int_times_reif(x, x, 1, false)",
      "int_eq(x, " + big + "); constraint array_int_element_reif(x, [1], 1, false)",
      "int_eq(x, " + big + "); constraint ladder_circuit_reif([x, 1], 1, false)"};
  for (const std::string& call : calls) {
    CAPTURE(call);
    CHECK(solutions(call) == only);
  }
  CHECK(solutions("ladder_circuit([x, 1], 1)") == "[x = 2;]==========");
}

TEST_CASE("two variables of 31 bits multiply") {
  CHECK(all_solutions(R"(
    var 0..2147483647: x :: output_var; var 0..2147483647: y; var 0..4611686014132420609: z;
    constraint int_times(x, y, z); constraint int_lin_eq([1, 1, 1], [x, y, z], 96);
    solve satisfy;)") == "[x = 0;][x = 96;]==========");
}

TEST_CASE("an empty domain leaves no solution") {
  CHECK(all_solutions("var 5..1: x; solve satisfy;") == unsatisfiable);
  CHECK(all_solutions("var {}: x; solve maximize x;") == unsatisfiable);
  CHECK(all_solutions("var 1..3: x = 4; solve satisfy;") == unsatisfiable);
  CHECK(all_solutions("var 1..3: x; array [1..1] of var 4..5: a = [x]; solve satisfy;") ==
        unsatisfiable);
}

}  // namespace faults
