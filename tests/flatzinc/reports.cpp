// What a run says besides its solutions, and predicates of the user's.

#include <doctest/doctest.h>

#include "../../examples/few_positive.hpp"
#include "run.hpp"

namespace reports {

using namespace ladder;
using flatzinc_test::log;

TEST_CASE("an unknown annotation gets one warning") {
  CHECK(log(R"(var 1..3: x :: shiny :: var_is_introduced :: mzn_path("p");
constraint int_le(x, 2) :: shiny(1) :: bounds :: ctx_pos;
solve :: int_search([x], luck, indomain, complete) :: wish(3) :: wish(4) satisfy;)") ==
        R"(fzn-ladder: warning: m.fzn:1:16: the unknown annotation 'shiny' is ignored
fzn-ladder: warning: m.fzn:3:1: the unknown choice 'luck' acts as 'input_order'
fzn-ladder: warning: m.fzn:3:1: the unknown annotation 'wish' is ignored
)");
}

TEST_CASE("a proof that may rest on an assumed range says so") {
  const std::string caveat =
      "fzn-ladder: warning: 'x' lacks a bound, so the verdict holds only for values within 64 "
      "bits\n";
  CHECK(log("var int: x; constraint int_lt(9223372036854775806, x); solve satisfy;") == caveat);
  CHECK(log("var int: x; solve minimize x;") == caveat);
  CHECK(log("var int: x; solve satisfy;").empty());
  CHECK(log("var 1..9: x; solve minimize x;").empty());
}

TEST_CASE("-v logs each solution") {
  CHECK(log("var 4..4: x; solve minimize x;", {"-v"}).find(" s: solution 1, objective 4\n") !=
        std::string::npos);
}

TEST_CASE("a set is printed in MiniZinc's syntax") {
  CHECK(flatzinc_test::run("array [1..3] of var set of int: s :: output_array([1..3]) = "
                           "[{}, {1, 2, 3, 5}, {1..999999, -4}]; solve satisfy;") ==
        "s = array1d(1..3, [{}, {1, 2, 3, 5}, -4..-4 union 1..999999]);\n----------\n");
}

TEST_CASE("a quoted name is printed with its quotes") {
  CHECK(flatzinc_test::run("var 2..2: 'a b' :: output_var; solve satisfy;") ==
        "'a b' = 2;\n----------\n");
}

TEST_CASE("search stops once output fails") {
  std::ostringstream out;
  out.setstate(std::ios::badbit);
  flatzinc::Printer printer(out);
  const auto endless = flatzinc_test::read("var int: x :: output_var; solve satisfy;");
  Solver solver(endless.model);
  flatzinc::Flags flags;
  flags.all = true;
  flatzinc::solve(solver, endless, flags, printer);
  CHECK(solver.statistics().solutions == 1);
}

TEST_CASE("items tell which constraints each call became") {
  const auto problem = flatzinc_test::read(R"(var 1..3: x; var 1..3: y;
constraint int_lt(x, y) :: mzn_constraint_name("order");
constraint int_ne(x, 2); solve satisfy;)",
                                           {.keep_items = true});
  REQUIRE(problem.items.size() == 2);
  CHECK(problem.items[0].label == "order");
  CHECK(problem.items[1].label.empty());
  CHECK(problem.items[1].predicate == "int_ne");
  CHECK(problem.items[1].line == 3);
  CHECK(problem.items[1].begin == problem.items[0].end);
  CHECK(problem.items[1].end == problem.model.constraints().size());
}

TEST_CASE("a function becomes a predicate in all three forms") {
  const auto near = [](const Expression& x, Int centre) {
    return member(x, {centre - 1, centre + 1});
  };
  const auto count = [&](const std::string& call) {
    const auto problem = flatzinc_test::read("var 1..9: x; constraint " + call + "; solve satisfy;",
                                             {.predicates = {flatzinc::predicate("near", near)}});
    return Solver(problem.model).enumerate([](const Solution&) { return true; }).solutions;
  };
  CHECK(count("near(x, 4)") == 3);
  CHECK(count("near_reif(x, 4, false)") == 6);
  CHECK(count("near_imp(x, 4, false)") == 9);
}

TEST_CASE("a constraint of the user's becomes a predicate with one line") {
  const auto problem = flatzinc_test::read(
      "var 0..2: x; var 0..2: y; constraint few_positive([x, y, 1], 2); solve satisfy;",
      {.predicates = {flatzinc::predicate<example::FewPositive>()}});
  CHECK(Solver(problem.model).enumerate([](const Solution&) { return true; }).solutions == 5);
}

TEST_CASE("a permutation of indices gets literals for its values") {
  std::string model =
      "array [1..50] of var 1..50: x; constraint fzn_all_different_int(x) :: domain;";
  // Only the last can be 25, which no bound shows.
  for (int i = 1; i < 50; ++i) model += "constraint int_ne(x[" + std::to_string(i) + "], 25);";
  model += "constraint int_ne(x[50], 25); solve satisfy;";
  const std::string output = flatzinc_test::run(model, {"-s"});
  CHECK(output.starts_with("=====UNSATISFIABLE====="));
  CHECK(output.find("nodes=0\n") != std::string::npos);
}

}  // namespace reports
