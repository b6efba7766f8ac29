// Written files, read back by Ladder and, if the variable GECODE names it, by `fzn-gecode`.
#include <doctest/doctest.h>

#include <cstdlib>
#include <fstream>
#include <ladder/flatzinc/explain.hpp>
#include <ladder/flatzinc/read.hpp>
#include <sstream>

#include "modelling/stories.hpp"

namespace modelling_test {

std::string written(const Model& model, FlatZincDialect dialect = FlatZincDialect::standard) {
  std::ostringstream out;
  write_flatzinc(out, model, dialect);
  return out.str();
}

flatzinc::Problem read_back(const std::string& text) {
  std::istringstream in(text);
  return flatzinc::read(in, "written");
}

std::vector<Values> by_ladder(const std::string& text) {
  const flatzinc::Problem problem = read_back(text);
  Expressions outputs;
  for (const flatzinc::Output& output : problem.outputs) outputs.push_back(output.values[0]);
  std::vector<Values> found;
  const auto keep = [&](const Solution& solution) {
    found.push_back(detail::values_of(outputs, solution));
    return true;
  };
  Solver(problem.model).enumerate(keep, {.projection = outputs});
  std::sort(found.begin(), found.end());
  return found;
}

std::vector<Values> by_gecode(const std::string& text) {
  std::ofstream("written.fzn") << text;
  REQUIRE(std::system("\"$GECODE\" -a written.fzn > written.txt") == 0);
  std::ifstream output("written.txt");
  std::vector<Values> found;
  Values values(5);
  std::string last;
  for (std::string line; std::getline(output, line); last = line) {
    if (line.starts_with('-')) found.push_back(values);
    const std::size_t place = std::string_view("xyzab").find(line[0]);
    if (place != std::string_view::npos)
      values[place] = line[4] == 't' ? 1 : line[4] == 'f' ? 0 : std::stoll(line.substr(4));
  }
  REQUIRE(last == (found.empty() ? "=====UNSATISFIABLE=====" : "=========="));
  std::sort(found.begin(), found.end());
  return found;
}

void compare_files(std::uint64_t count, std::vector<Values> (*solve)(const std::string&),
                   FlatZincDialect dialect) {
  for (std::uint64_t seed = 1; seed <= support::scaled(count); ++seed) {
    RandomFormulas random(seed);
    const Claim claim = random.claim(static_cast<int>(seed % 4));
    random.model.add(claim.formula, "a \"name\"\\\n");
    const std::string text = written(random.model, dialect);
    INFO("seed ", seed, "\n", text);
    REQUIRE(solve(text) == random.expected({claim}));
  }
}

TEST_CASE("written files have the model's solutions") {
  compare_files(150, by_ladder, FlatZincDialect::standard);
  compare_files(40, by_ladder, FlatZincDialect::ladder);
}

TEST_CASE("written files have the model's solutions on Gecode" * doctest::test_suite("gecode") *
          doctest::skip(std::getenv("GECODE") == nullptr)) {
  compare_files(1000, by_gecode, FlatZincDialect::standard);
}

TEST_CASE("Ladder's dialect keeps global constraints whole") {
  Model model;
  const auto next = model.integers(4, 0, 3, "next");
  model.add(circuit(next) && distinct(next) && disjunctive(next, {1, 1, 1, 1}));
  model.add(cumulative(next, {2, 2, 2, 2}, {1, 1, 1, 1}, 2));
  model.add(table({next[0], next[1]}, {{1, 2}, {2, 3}}));
  const std::string text = written(model, FlatZincDialect::ladder);
  CHECK(read_back(text).model.constraints().size() == 5);
  CHECK(by_ladder(text) == std::vector<Values>{{1, 2, 3, 0}, {2, 3, 1, 0}});
  CHECK(by_ladder(written(model)) == by_ladder(text));
}

TEST_CASE("an infeasible file is explained by its labels, and by lines and names") {
  const auto explained = [](const std::string& last) {
    std::istringstream in(
        "var 0..9: X_INTRODUCED_0_;\nvar 0..9: y :: output_var;\nvar 0..9: z :: output_var;\n"
        "array [1..1] of var int: x :: output_array([2..2, 5..5]) = [X_INTRODUCED_0_];\n"
        "constraint int_lt(X_INTRODUCED_0_, y);\nconstraint int_eq(y, z);\n"
        "constraint int_le(z, 8) :: mzn_constraint_name(\"mild\");\n" +
        last + "solve satisfy;\n");
    std::ostringstream out;
    flatzinc::Printer printer(out);
    const bool is_finished =
        flatzinc::explain(flatzinc::read(in, "f", {.keep_items = true}), {}, printer);
    CHECK(is_finished == !out.str().empty());
    return out.str();
  };
  CHECK(explained("").empty());
  CHECK(explained("constraint int_le(z, 0) :: mzn_constraint_name(\"harsh\");\n") ==
        "=====UNSATISFIABLE=====\n% These cannot hold together:\n"
        "%   line 5: x[2,5] < y\n%   line 6: y = z\n%   harsh\n");
}

TEST_CASE("any name, domain and objective can be written") {
  Model model;
  for (const char* name : {"var", "x[1]", "x_1", "x(1)", "1", "_", "\xC3\xA9\n", "X_9", ""})
    model.add(model.integer(0, 1, name) == 1);
  const auto wide = model.integer({{-5000, -1}, {9, 5000}}, "wide");
  const auto open = model.boolean("open");
  model.assume(open);
  model.add(implies(open, wide > -1));
  model.minimize(wide, 1);
  model.maximize(wide + open);
  const flatzinc::Problem problem = read_back(written(model));
  REQUIRE(problem.outputs.size() == 11);
  CHECK(problem.outputs[1].name == "x_1");
  CHECK((*Solver(problem.model).solve().solution)[problem.outputs[9].values[0]] == 9);

  model.add(Even{wide * 2 + model.integer(0, 1000)});
  CHECK_THROWS_AS(written(model), LimitError);
  Model empty;
  empty.integer(1, 0);
  CHECK(by_ladder(written(empty)).empty());
}

}  // namespace modelling_test
