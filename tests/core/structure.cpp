// Huge domains, and the structure that presolving finds. Effort is counted, never timed.

#include <doctest/doctest.h>

#include <ladder/ladder.hpp>
#include <ladder/testing/brute_force.hpp>

#include "support/suite.hpp"

namespace structure {

using namespace ladder;
using testing::RandomModel;

constexpr Int huge = 1'000'000'000'000'000;

Result solve_cheaply(const Model& model, std::uint64_t steps = 5000) {
  Solver solver(model);
  Result result = solver.solve({.conflict_limit = steps});
  CHECK(solver.statistics().bounds < 20 * steps);
  return result;
}

// Compares the models that `build` makes with brute force, under default and random options.
void for_many_models(std::uint64_t count, const std::function<void(RandomModel&, Model&)>& build) {
  for (std::uint64_t seed = 0; seed < support::scaled(count); ++seed) {
    CAPTURE(seed);
    RandomModel dice(seed);
    Model model;
    build(dice, model);
    Solver solver(model, seed % 2 == 0 ? Options{.seed = seed, .check_reasons = true}
                                       : testing::random_options(seed));
    REQUIRE(testing::compare_solving(model, solver).value_or("") == "");
    REQUIRE(testing::compare_enumeration(model, solver).value_or("") == "");
  }
}

TEST_CASE("cycles and parity are refuted whatever the size of the domains") {
  Model model;
  const auto x = model.integers(3, -huge, huge);
  SUBCASE("differences") {
    for (std::size_t i = 0; i < 3; ++i) model.add(x[i] < x[(i + 1) % 3]);
  }
  SUBCASE("guarded differences") {
    model.add(x[0] < x[1]);
    model.add(x[1] < x[2]);
    model.add(model.reify(x[2] < x[0]) || model.reify(x[2] <= x[1]));
  }
  SUBCASE("general sums") {
    model.add(2 * x[0] + x[2] < 3 * x[1]);
    model.add(6 * x[1] <= 4 * x[0] + 2 * x[2]);
  }
  SUBCASE("parity") { model.add(2 * x[0] + 4 * x[1] - 6 * x[2] == 1); }
  CHECK(solve_cheaply(model).status == Status::infeasible);
}

TEST_CASE("distinct values that lie too close are refuted whatever the size of the domains") {
  for (const Int top : {Int{2'000}, huge}) {
    Model model;
    const auto x = model.integers(4, 0, top);
    model.add(distinct(x));
    for (const auto& first : x) {
      for (const auto& second : x) model.add(first - second <= 2);
    }
    CHECK(solve_cheaply(model).status == Status::infeasible);
  }
}

TEST_CASE("the number of solutions on the way to the optimum is logarithmic in the range") {
  Model model;
  const auto x = model.integers(3, 0, huge);
  model.add(x[0] + x[1] + x[2] == huge);
  model.add(x[0] <= 2 * x[1]);
  model.add(x[2] >= x[1]);
  model.maximize(x[0]);
  const Result result = solve_cheaply(model, 100'000);
  CHECK(result.status == Status::optimal);
  CHECK(result.costs[0] == -huge / 2);
  CHECK(result.solutions < 200);
}

TEST_CASE("tasks that are ordered pair by pair count as a machine") {
  Model model;
  const auto start = model.integers(14, 0, 12'999);
  for (std::size_t i = 0; i < start.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Boolean first = model.boolean();
      model.add(implies(first, start[i] + 1000 <= start[j]));
      model.add(implies(!first, start[j] + 1000 <= start[i]));
    }
  }
  CHECK(solve_cheaply(model, 200).status == Status::infeasible);
  CHECK(Solver(model, {.detect_machines = false}).solve({.conflict_limit = 200}).status ==
        Status::unknown);
}

TEST_CASE("machines and choices of duration keep the solutions") {
  for_many_models(200, [](RandomModel& dice, Model& model) {
    const auto start = model.integers(3, 0, dice.between(2, 4));
    const auto order = [&](Boolean guard, std::size_t i, std::size_t j) {
      const Linear before = start[i] + dice.between(0, 2) <= start[j];
      model.add(dice.between(0, 3) == 0 ? iff(guard, before) : implies(guard, before));
    };
    for (std::size_t i = 0; i < 3; ++i) {
      const Boolean first = model.boolean();
      const Boolean second = dice.between(0, 1) == 0 ? !first : model.boolean();
      if (dice.between(0, 5) > 0) model.add(first || second);
      order(first, i, (i + 1) % 3);
      dice.between(0, 4) == 0 ? order(second, i, (i + 1) % 3) : order(second, (i + 1) % 3, i);
    }
    model.minimize(start[0] + 2 * start[1] - start[2]);
  });
}

TEST_CASE("priced constraints keep the optimum") {
  for_many_models(200, [](RandomModel& dice, Model& model) {
    const auto x = model.integers(4, dice.between(-2, 0), dice.between(1, 3));
    const auto weighted = [&] {
      Expression sum;
      for (const Integer each : x) sum += dice.between(-3, 20) * each;
      return sum;
    };
    for (Int rows = dice.between(1, 3); rows > 0; --rows) {
      const Expression load = weighted();
      model.add(dice.between(0, 5) == 0 ? load == dice.between(0, 40)
                                        : load <= dice.between(0, 40));
    }
    if (dice.between(0, 2) > 0) return model.maximize(weighted());
    const Expression gain = weighted();
    model.add(gain == dice.between(10, 60));
  });
}

TEST_CASE("local search finds a large permutation, and proves nothing wrong") {
  Model queens;
  const auto row = queens.integers(300, 1, 300);
  for (const Int slope : {-1, 0, 1}) {
    Expressions lines;
    for (const Integer each : row) lines.push_back(each + slope * static_cast<Int>(lines.size()));
    queens.add(distinct(lines));
  }
  CHECK(Solver(queens).solve({.conflict_limit = 10}).status == Status::feasible);

  for_many_models(200, [](RandomModel& dice, Model& model) {
    const auto x = model.integers(4, 1, 4);
    model.add(distinct(x));
    const Integer gap = model.integer(dice.between(-3, 0), dice.between(0, 3));
    model.add(gap == x[0] - x[1]);
    model.add(distinct({gap, x[2] - x[3], x[1] - dice.between(0, 3)}));
    model.add(
        Linear{x[0] + 2 * x[2] - dice.between(3, 12), static_cast<Relation>(dice.between(0, 5))});
  });
}

}  // namespace structure
