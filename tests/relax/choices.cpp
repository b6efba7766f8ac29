// Bounds from choices: against brute force on each host, and for what they must infer.
#include <doctest/doctest.h>

#include <ladder/presolve/choices.hpp>
#include <ladder/testing/hostile_host.hpp>

#include "support/choice_model.hpp"
#include "support/suite.hpp"

#ifdef LADDER_HAVE_CADICAL
#include <ladder/hosts/cadical.hpp>
#endif
#ifdef LADDER_HAVE_MINISAT
#include <ladder/hosts/minisat.hpp>
#endif

namespace choice_tests {

using namespace ladder;

template <class Host>
void compare_with_brute_force(std::uint64_t first, std::uint64_t count) {
  for (std::uint64_t seed = first; seed < first + support::scaled(count); ++seed) {
    CAPTURE(seed);
    support::ChoiceModel choices(seed);
    Solver<Host> solver(choices.model(), testing::random_options(seed));
    solver.use(ChoiceBounds());
    REQUIRE(testing::compare_solving(choices.model(), solver).value_or("") == "");
    std::vector<testing::Values> found;
    solver.enumerate([&](const Solution& solution) {
      found.emplace_back(solution.values().begin(), solution.values().end());
      return true;
    });
    std::ranges::sort(found);
    REQUIRE(found == testing::brute_force(choices.model()));
  }
}

TEST_CASE("bounds from choices keep all solutions and optima, on each host") {
  compare_with_brute_force<Embedded>(0, 120);
  compare_with_brute_force<testing::HostileHost>(1'000'000, 15);
#ifdef LADDER_HAVE_CADICAL
  compare_with_brute_force<Cadical>(2'000'000, 10);
#endif
#ifdef LADDER_HAVE_MINISAT
  compare_with_brute_force<MiniSat>(3'000'000, 10);
#endif
}

TEST_CASE("each half of the technique applies to many of those models") {
  for (bool Options::*const half : {&Options::case_bounds, &Options::exclusive_terms}) {
    int changed = 0;
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
      support::ChoiceModel choices(seed);
      const auto constraints = [&](bool is_on) {
        Options options;
        options.*half = is_on;
        Solver solver(choices.model(), options);
        solver.use(ChoiceBounds());
        solver.encoder().update();
        return solver.statistics().lazy;
      };
      changed += constraints(true) > constraints(false) ? 1 : 0;
    }
    CHECK(changed > 15);
  }
}

TEST_CASE("a task lasts as long as on the fastest machine that is left, also after a later step") {
  Model model;
  const auto start = model.integer(10, 100);
  const auto end = model.integer(0, 100);
  const std::vector<Boolean> on = model.booleans(3);
  model.add(any_of(on));
  Int duration = 1;
  for (const Boolean machine : on) model.add(implies(machine, end >= start + (duration += 2)));
  Solver solver(model, {.combine_constraints = false});
  solver.use(ChoiceBounds());
  const auto earliest_end = [&] {
    solver.encoder().update();
    return solver.engine().trail().lb(solver.encoder().view(end));
  };
  CHECK(earliest_end() == 13);
  model.add(on[0] + start <= 10);
  CHECK(earliest_end() == 15);
}

TEST_CASE("cases that raise each other for ever are refuted in any domain") {
  Model model;
  const auto x = model.integers(3, 0, 1'000'000'000'000'000);
  for (std::size_t i = 0; i < 3; ++i) {
    const std::vector<Boolean> option = model.booleans(2);
    model.add(any_of(option));
    model.add(implies(option[0], x[i] >= x[(i + 1) % 3] + 1));
    model.add(implies(option[1], x[i] >= x[(i + 1) % 3] + 2));
  }
  for (const bool is_plain : {true, false}) {
    Solver solver(model, {.combine_constraints = !is_plain});
    solver.use(ChoiceBounds());
    CHECK(solver.solve().status == Status::infeasible);
  }
}

TEST_CASE("a profit out of reach is refuted without search, as only one item of a shelf counts") {
  Model model;
  Expression profit;
  for (Int shelf = 0; shelf < 20; ++shelf) {
    const std::vector<Boolean> take = model.booleans(4);
    detail::for_each_pair(4,
                          [&](std::size_t i, std::size_t j) { model.add(!take[i] || !take[j]); });
    for (std::size_t i = 0; i < 4; ++i) profit += (shelf + static_cast<Int>(i) + 1) * take[i];
  }
  model.add(profit > 20 * 4 + 19 * 20 / 2);
  for (const bool is_on : {true, false}) {
    Solver solver(model, {.exclusive_terms = is_on});
    solver.use(ChoiceBounds());
    CHECK((solver.solve({.conflict_limit = 1}).status == Status::infeasible) == is_on);
  }
}

}  // namespace choice_tests
