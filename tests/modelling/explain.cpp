#include <doctest/doctest.h>

#include <map>

#include "modelling/stories.hpp"

namespace modelling_test {

using Names = std::vector<std::string>;

TEST_CASE("each explanation is infeasible, and feasible without any one member") {
  std::uint64_t long_ones = 0;
  for (std::uint64_t seed = 1; seed <= support::scaled(40); ++seed) {
    CAPTURE(seed);
    RandomFormulas random(seed);
    const std::vector<Solution> assignments = random.brute_force({});
    std::multimap<std::string, std::vector<bool>> truths;  // By assignment.
    const auto is_feasible = [&](const Names& names) {
      std::vector<bool> left(assignments.size(), true);
      for (const auto& [name, truth] : truths) {
        if (!name.empty() && std::ranges::count(names, name) == 0) continue;
        for (std::size_t i = 0; i < left.size(); ++i) left[i] = left[i] && truth[i];
      }
      return std::ranges::count(left, true) > 0;
    };
    Names all;
    while (is_feasible(all) && (seed % 10 != 0 || all.size() < 3)) {
      const Claim claim = random.claim(static_cast<int>(random.between(0, 2)));
      std::vector<bool> truth;
      for (const Solution& assignment : assignments) truth.push_back(claim.holds(assignment));
      // Most claims are mild, so that it takes several to leave no solution.
      if (seed % 8 != 0 && 2 * std::ranges::count(truth, true) < std::ssize(truth)) continue;
      const Int number = random.between(all.empty() ? 1 : 0, 15);
      const std::string name = number == 0 ? "" : "rule " + std::to_string(number);
      name.empty() ? random.model.add(claim.formula) : random.model.add(claim.formula, name);
      truths.emplace(all.emplace_back(name), truth);
    }
    const Explanation why = explain(random.model);
    REQUIRE(why.status == (is_feasible(all) ? Status::feasible : Status::infeasible));
    if (why.status == Status::feasible) continue;
    REQUIRE(why.minimal);
    REQUIRE_FALSE(is_feasible(why.names));
    for (const std::string& member : why.names) {
      Names rest = why.names;
      std::erase(rest, member);
      REQUIRE(is_feasible(rest));
    }
    long_ones += why.names.size() > 2 ? 1U : 0U;
  }
  CHECK(long_ones >= support::scaled(40) / 8);
}

TEST_CASE("an explanation follows scopes and assumptions") {
  Model model;
  const auto x = model.integer(0, 9, "x");
  const auto late = model.boolean();
  model.add(iff(late, x > 5), "late");
  model.push();
  model.add(x * x < 4, "small");
  CHECK(explain(model).status == Status::feasible);
  CHECK(explain(model, {.assumptions = {late}}).names == Names{"late", "small"});
  model.pop();
  model.assume(late);
  model.add(x * x < 9, "still small");
  CHECK(explain(model).names == Names{"late", "still small"});
  model.add(x > 9);
  CHECK(explain(model).names.empty());
  CHECK_THROWS_AS(explain(Model(), {.assumptions = {late}}), UsageError);
  CHECK_THROWS_AS(explain(model, {.names = {{{"all", 0, 99}}}}), UsageError);
}

TEST_CASE("without names, constraints are named by their text") {
  Model model;
  const auto x = model.integers(3, 0, 9, "x");
  model.add(x[0] < x[1]);
  model.add(x[1] < x[2]);
  model.add(x[1] <= x[0]);
  CHECK(explain(model).names == Names{"x[0] < x[1]", "x[1] <= x[0]"});
}

TEST_CASE("an explanation that is cut short is still infeasible, and says so") {
  Model model;
  const auto hole = model.integers(5, 1, 4);
  for (std::size_t i = 0; i < hole.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j)
      model.add(hole[i] != hole[j], std::to_string(j) + " and " + std::to_string(i));
  }
  const Explanation cut = explain(model, {.on_improvement = [](const Names&) { return false; }});
  CHECK(cut.status == Status::infeasible);
  CHECK(cut.names.size() == 10);
  CHECK_FALSE(cut.minimal);
  CHECK(explain(model).minimal);
  CHECK(explain(model, {.time_limit = std::chrono::seconds(0)}).status == Status::unknown);
}

}  // namespace modelling_test
