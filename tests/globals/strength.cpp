// What the global constraints see without search, and what they refuse.

#include <doctest/doctest.h>

#include "random_global.hpp"
#include "support/suite.hpp"

namespace globals_strength {

using namespace globals_test;

// Without the reasoning in question, each of these models takes thousands of conflicts.
bool is_refuted_at_once(const Model& model) {
  return Solver(model).solve({.conflict_limit = 3}).status == Status::infeasible;
}

TEST_CASE("tasks whose energy is too much for their window") {
  Model model;
  model.add(
      cumulative(model.integers(16, 0, 18), std::vector<Int>(16, 2), std::vector<Int>(16, 2), 3));
  CHECK(is_refuted_at_once(model));
  Model shared;
  shared.add(
      cumulative(shared.integers(31, 0, 18), std::vector<Int>(31, 2), std::vector<Int>(31, 2), 6));
  CHECK(is_refuted_at_once(shared));
}

TEST_CASE("an optional task that does not fit is absent") {
  Model model;
  std::vector<Boolean> present(12);
  present.back() = model.boolean();
  model.add(disjunctive(model.integers(12, 0, 20), std::vector<Int>(12, 2), present));
  Solver solver(model);
  CHECK(solver.solve({.assumptions = {present.back()}, .conflict_limit = 3}).status ==
        Status::infeasible);
  CHECK(solver.solve().status == Status::feasible);
}

TEST_CASE("boxes with more area than their frame") {
  Model model;
  const std::vector<Int> two(17, 2);
  model.add(diffn(model.integers(17, 0, 6), model.integers(17, 0, 6), two, two));
  CHECK(is_refuted_at_once(model));
}

// Thirteen terms on twelve values that are far apart, among others with more room.
Expressions crowded(Model& model, std::size_t others) {
  std::vector<Int> few;
  for (Int value = 1; value <= 12; ++value) few.push_back(7 * value);
  Expressions terms = model.integers(others, 0, 99);
  for (int i = 0; i < 13; ++i) terms.emplace_back(model.integer(Domain::of(few)));
  return terms;
}

TEST_CASE("a Hall set among more than 64 values") {
  Model plain;
  plain.add(distinct(crowded(plain, 3)));
  CHECK(is_refuted_at_once(plain));
  Model excepting;
  excepting.add(distinct_except(crowded(excepting, 20), {0, 0}));
  CHECK(is_refuted_at_once(excepting));
}

TEST_CASE("bins that are too small together") {
  Model model;
  model.add(
      bin_packing(model.integers(21, 0, 9), std::vector<Int>(21, 5), model.integers(10, 0, 10)));
  CHECK(is_refuted_at_once(model));
}

// Too large for brute force, so the propagators that only add strength are compared with their
// absence.
TEST_CASE("energy and Hall sets keep the optimum, and have valid reasons") {
  for (std::uint64_t seed = 0; seed < support::scaled(40); ++seed) {
    CAPTURE(seed);
    detail::Random random(seed);
    const auto below = [&](Int end) {
      return static_cast<Int>(random.below(static_cast<std::uint64_t>(end)));
    };
    Model model;
    OptionalCumulative tasks{{}, {}, {}, {}, 2 + below(2)};
    for (int i = 0; i < 6; ++i) {
      const Int first = below(3);
      tasks.starts.emplace_back(
          model.integer(Domain::of({first, first + 1, first + below(4), first + 3})));
      tasks.durations.emplace_back(1 + below(3));
      tasks.demands.emplace_back(1 + below(2));
      tasks.present.push_back(below(2) == 0 ? model.boolean() : Boolean());
      model.minimize(below(4) * tasks.starts.back() - 9 * tasks.present.back());
    }
    if (seed % 2 == 0) {
      model.add(tasks);
    } else {
      model.add(global_cardinality(tasks.starts, {0, 1, 2, 3, 4},
                                   {model.integer(0, 1), model.integer(0, 2), model.integer(0, 1),
                                    model.integer(0, 1), model.integer(0, 2)}));
    }
    const Result weak = Solver(model, {.pigeonhole = false}).solve();
    const Result strong = Solver(model, {.check_reasons = true}).solve();
    REQUIRE(strong.status == weak.status);
    REQUIRE(strong.costs == weak.costs);
  }
}

TEST_CASE("a malformed global is refused") {
  Model model;
  const Expressions two = model.integers(2, 0, 1);
  const Expressions one{two[0]};
  CHECK_THROWS_AS(model.add(inverse(two, one)), UsageError);
  CHECK_THROWS_AS(model.add(diffn(two, two, two, one)), UsageError);
  CHECK_THROWS_AS(model.add(global_cardinality(two, {1}, two)), UsageError);
  CHECK_THROWS_AS(model.add(bin_packing(two, {1}, two)), UsageError);
  CHECK_THROWS_AS(model.add(bin_packing(two, {1, -1}, two)), UsageError);
  CHECK_THROWS_AS(model.add(bin_packing(two, {max_value, 1}, two)), OverflowError);
  CHECK_THROWS_AS(model.add(disjunctive(two, two, {})), UsageError);
  CHECK_THROWS_AS(model.add(cumulative(two, two, two, {}, 1)), UsageError);
  CHECK_THROWS_AS(model.add(regular(two, {{0, 1, 0}, {0, 1, 1}}, 0, {0, 0})), UsageError);
  CHECK(model.constraints().empty());
}

}  // namespace globals_strength
