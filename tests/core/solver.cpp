// What `Model` and `Solver` promise besides the right solutions.

#include <doctest/doctest.h>

#include <ladder/ladder.hpp>
#include <thread>

namespace solver_api {

using namespace ladder;
using namespace std::chrono_literals;

// Solutions come at once, and the proof that one is best takes for ever.
Model pigeons(std::size_t count) {
  Model model;
  const auto hole = model.integers(count, 1, 60);
  const Integer top = model.integer(1, 60);
  for (std::size_t i = 0; i < count; ++i) {
    model.add(hole[i] <= top);
    for (std::size_t j = 0; j < i; ++j) model.add(hole[i] != hole[j]);
  }
  model.minimize(top);
  return model;
}

TEST_CASE("misuse throws a typed error and leaves the model usable") {
  Model model;
  Model other;
  const Integer x = model.integer(0, max_value);
  const Integer foreign = other.integer(0, 1);
  CHECK_THROWS_AS(model.add(x + foreign <= 1), UsageError);
  CHECK_THROWS_AS(model.add(foreign <= 1), UsageError);
  CHECK_THROWS_AS(model.add(other.boolean()), UsageError);
  CHECK_THROWS_AS(model.minimize(foreign), UsageError);
  CHECK_THROWS_AS(model.reify(distinct({x, 1})), OverflowError);
  CHECK_THROWS_AS(model.add(disjunctive({1, 2}, {1})), UsageError);
  CHECK_THROWS_AS(model.minimize(2 * x), OverflowError);
  CHECK_THROWS_AS(model.add(max_value * (2 * x) <= 1), OverflowError);
  CHECK(model.variables().size() == 2);
  CHECK(model.constraints().empty());

  model.add(3 * x >= max_value);
  model.minimize(x);
  Solver solver(model);
  CHECK_THROWS_AS(solver.solve({.assumptions = {other.boolean()}}), UsageError);
  const Result result = solver.solve();
  CHECK(result.costs == std::vector<Int>{max_value / 3});
  CHECK_THROWS_AS((*result.solution)[foreign], UsageError);
}

TEST_CASE("each improvement is better than the last, level by level") {
  Model model;
  const auto x = model.integers(3, 0, 1000);
  model.add(7 * x[0] + 11 * x[1] + 13 * x[2] == 5000);
  model.maximize(x[0], 1);
  model.minimize(x[1]);
  std::vector<std::vector<Int>> seen;
  const Result result = Solver(model).solve({.on_improvement = [&](const Progress& progress) {
    CHECK((seen.empty() || progress.costs < seen.back()));
    CHECK(progress.lower_bounds[0] <= -709);
    seen.push_back(progress.costs);
    return true;
  }});
  CHECK(result.status == Status::optimal);
  CHECK(result.costs == std::vector<Int>{-709, 1});
  CHECK(seen.back() == result.costs);
}

TEST_CASE("a core leaves out the assumptions that play no part") {
  Model model;
  const Integer x = model.integer(0, 1'000'000);
  const Boolean low = model.reify(x < 10);
  const Boolean high = model.reify(x > 20);
  const Boolean idle = model.boolean();
  Solver solver(model);
  const Result result = solver.solve({.assumptions = {idle, low, high}});
  CHECK(result.status == Status::infeasible);
  REQUIRE(result.core.size() == 2);
  CHECK((result.core[0].same_as(low) && result.core[1].same_as(high)));
  CHECK(solver.solve({.assumptions = {high}}).status == Status::feasible);
}

TEST_CASE("a hint that is a solution is the first one found, and a wrong one does no harm") {
  Model model;
  const auto x = model.integers(3, 0, 1'000'000);
  model.add(x[0] + 2 * x[1] - x[2] == 777);
  Solver solver(model);
  const std::vector<Int> hinted{1000, 2000, 4223};
  for (std::size_t i = 0; i < 3; ++i) solver.hint(x[i], hinted[i]);
  const Solution first = *solver.solve().solution;
  for (std::size_t i = 0; i < 3; ++i) CHECK(first[x[i]] == hinted[i]);
  solver.hint(x[0], -5);
  solver.hint(x[2], max_value);
  CHECK(solver.solve().status == Status::feasible);
}

TEST_CASE("limits, a callback and another thread each end a call with the best solution") {
  const Model model = pigeons(25);
  Solver solver(model);
  const auto is_cut_short = [](const Result& result) {
    return result.status == Status::feasible && !result.complete &&
           result.lower_bounds[0] < result.costs[0];
  };
  CHECK(is_cut_short(solver.solve({.conflict_limit = 500})));
  CHECK(solver.statistics().conflicts < 600);
  CHECK(solver.solve({.on_improvement = [](const Progress&) { return false; }}).solutions == 1);
  CHECK_FALSE(solver.solve({.time_limit = 50ms}).complete);

  std::optional<std::jthread> stopper;
  CHECK(is_cut_short(solver.solve({.on_improvement = [&](const Progress&) {
    if (!stopper) stopper.emplace([&] { solver.interrupt(); });
    return true;
  }})));
}

TEST_CASE("an exception from a callback leaves the solver usable") {
  Model model;
  const Integer x = model.integer(1, 5);
  Solver solver(model);
  CHECK_THROWS_AS(solver.enumerate([](const Solution&) -> bool { throw std::logic_error("stop"); }),
                  std::logic_error);
  Int total = 0;
  solver.enumerate([&](const Solution& solution) { return (total += solution[x]) > 0; });
  CHECK(total == 15);
}

TEST_CASE("a seed repeats its run, and another seed differs") {
  const Model model = pigeons(12);
  const auto run = [&](std::uint64_t seed) {
    Solver solver(model, {.seed = seed});
    const Solution last = *solver.solve({.conflict_limit = 300}).solution;
    return std::pair(std::vector(last.values().begin(), last.values().end()),
                     solver.statistics().propagations);
  };
  CHECK(run(1) == run(1));
  CHECK(run(1) != run(2));
}

TEST_CASE("projection reports each value of the chosen expressions once") {
  Model model;
  const auto x = model.integers(2, 0, 9);
  const Result result = Solver(model).enumerate([](const Solution&) { return true; },
                                                {.projection = Expressions{x[0] + x[1]}});
  CHECK(result.solutions == 19);
}

}  // namespace solver_api
