// What must hold whatever the user does: no constraint is dropped, hints count, misuse is an error,
// values stay near zero, and time is up when it is up.

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <ladder/basic.hpp>
#include <ladder/ladder.hpp>
#include <ladder/testing/multiple.hpp>
#include <memory>
#include <sstream>

namespace promises {

using namespace ladder;
using testing::Multiple;

constexpr Int huge = 1'000'000'000'000'000;

TEST_CASE("a propagator that creeps still has the last word") {
  for (const auto manner : {Multiple::Manner::stepping, Multiple::Manner::deferring}) {
    for (const Int most : {10, 1000, 1029, 1030, 1031, 2059, 4115, 20'000}) {
      Model model;
      model.add(Multiple{model.integer(1, most), 100'000, manner});
      CHECK(Solver(model).solve().status == Status::infeasible);
    }
  }
}

TEST_CASE(
    "a cycle through a maximum, an absolute value or an element costs the same in any domain") {
  Model model;
  const auto x = model.integers(3, -huge, huge);
  model.add(x[0] < x[2]);
  model.add(x[1] < x[2]);
  SUBCASE("maximum") { model.add(maximum({x[0], x[1]}, x[2])); }
  SUBCASE("minimum") { model.add(minimum({-x[0], -x[1]}, -x[2])); }
  SUBCASE("element") { model.add(element({x[0], x[1]}, model.integer(0, 1), x[2])); }
  SUBCASE("absolute") {
    model.add(x[0] + x[1] == 0);
    model.add(absolute(x[0], x[2]));
  }
  Solver solver(model);
  CHECK(solver.solve({.conflict_limit = 20}).status == Status::infeasible);
}

TEST_CASE("functions are exact up to 64 bits") {
  Model model;
  const auto x = model.integers(3, min_value, max_value);
  std::uint64_t expected = 1;
  SUBCASE("absolute") {
    model.add(absolute(x[0], max_value));
    expected = 2;
  }
  SUBCASE("maximum") { model.add(maximum({x[0], min_value}, min_value)); }
  SUBCASE("product") {
    model.add(product(x[0], x[0], Int{3'037'000'499} * 3'037'000'499));
    expected = 2;
  }
  SUBCASE("quotient") {
    model.add(quotient(x[0], max_value, x[1]));
    model.add(x[1] >= 1);
  }
  SUBCASE("remainder") { model.add(remainder(x[0], max_value, max_value - 1)); }
  const Result result =
      Solver(model).enumerate([](const Solution&) { return true; },
                              {.conflict_limit = 5000, .projection = Expressions{x[0]}});
  CHECK(result.complete);
  CHECK(result.solutions == expected);
}

TEST_CASE("variables without bounds take values near zero") {
  Model model;
  const auto x = model.integers(4, min_value, max_value);
  model.add(x[0] > x[1]);
  model.add(3 * x[2] + x[1] - 2 * x[3] == -41);
  model.add(x[3] != x[0]);
  const Solution found = Solver(model).solve().solution.value();
  for (const Integer each : x) CHECK(std::abs(found[each]) < 1000);
}

TEST_CASE("a hint that is a solution comes first under any constraint, for one call") {
  Model model;
  const auto x = model.integers(3, 0, 2);
  SUBCASE("distinct") { model.add(distinct(x)); }
  SUBCASE("disjunctive") { model.add(disjunctive(x, {1, 1, 1})); }
  SUBCASE("circuit") { model.add(subcircuit(x)); }
  std::array<Int, 3> wanted{0, 1, 2};
  Solver solver(model);
  do {
    for (std::size_t i = 0; i < 3; ++i) solver.hint(x[i], wanted[i]);
    const Solution found = solver.solve().solution.value();
    for (std::size_t i = 0; i < 3; ++i) CHECK(found[x[i]] == wanted[i]);
  } while (std::next_permutation(wanted.begin(), wanted.end()));

  Model free;
  const Integer y = free.integer(0, 1'000'000);
  Solver again(free);
  const Int unhinted = again.solve().solution.value()[y];
  again.hint(y, 777);
  CHECK(again.solve().solution.value()[y] == 777);
  free.add(y != 777);
  CHECK(Solver(free).solve().solution.value()[y] == unhinted);
}

TEST_CASE("a model that is assigned, moved or destroyed under a solver is an error") {
  auto model = std::make_unique<Model>();
  const Integer x = model->integer(0, 9);
  const Model saved = *model;
  Solver solver(*model);
  CHECK(solver.solve().status == Status::feasible);
  SUBCASE("assigned") { *model = saved; }
  SUBCASE("moved") { const Model taken = std::move(*model); }
  SUBCASE("destroyed") { model.reset(); }
  CHECK_THROWS_AS(solver.solve(), UsageError);
  CHECK_THROWS_AS(solver.hint(x, 1), UsageError);
}

TEST_CASE("a copy shares the variables from before it, and no later ones") {
  Model model;
  const Integer old = model.integer(0, 9);
  Model copy = model;
  const Integer mine = model.integer(0, 9);
  const Integer theirs = copy.integer(0, 9);
  const Boolean flag = copy.boolean();
  const Integer last = model.integer(0, 9);
  copy.add(old + 2 * theirs - !flag == 5);
  CHECK_THROWS_AS(copy.add(mine <= 3), UsageError);
  CHECK_THROWS_AS(model.add(theirs <= last), UsageError);
  CHECK_THROWS_AS(model.add(flag), UsageError);
  const Solution found = Solver(copy).solve().solution.value();
  CHECK(found[old + 2 * theirs - !flag] == 5);
  CHECK_THROWS_AS(found[mine], UsageError);
}

TEST_CASE("a callback can neither call its solver nor change the model") {
  auto model = std::make_unique<Model>();
  const Integer x = model->integer(0, 9);
  auto solver = std::make_unique<Solver<>>(*model);
  const auto count_with = [&](const std::function<void()>& action) {
    return solver->enumerate([&](const Solution&) { return action(), true; }).solutions;
  };
  CHECK_THROWS_AS(count_with([&] { solver->solve(); }), UsageError);
  CHECK_THROWS_AS(count_with([&] { model->add(x > 3); }), UsageError);
  CHECK_THROWS_AS(count_with([&] { model->boolean(); }), UsageError);
  CHECK_THROWS_AS(count_with([&] { *model = Model(); }), UsageError);
  CHECK(count_with([&] { Solver(*model).solve(); }) == 10);
  SUBCASE("but may destroy the solver") {
    CHECK(count_with([&] { solver.reset(); }) == 10);
  }
  SUBCASE("and is caught if it destroys the model") {
    CHECK_THROWS_AS(count_with([&] { model.reset(); }), UsageError);
  }
}

TEST_CASE("a solver can be moved, and is spent after its last call") {
  Model model;
  model.minimize(model.integer(3, 9));
  BasicSolver first(model);
  BasicSolver second = std::move(first);
  CHECK(second.solve({.is_last = true}).costs == std::vector<Int>{3});
  CHECK_THROWS_AS(second.solve(), UsageError);
  CHECK_THROWS_AS(BasicSolver(model, {.check_reasons = true}), UsageError);
  std::ostringstream out;
  out << Status::optimal;
  CHECK(out.str() == "optimal");
}

// Interrupts the solver that loads it, the first time.
struct Alarm {
  Expressions starts;
  std::shared_ptr<Solver<>*> solver;

  static constexpr const char* name = "alarm";
  auto operands() { return std::tie(starts); }
  Disjunctive tasks() const { return disjunctive(starts, std::vector<Int>(starts.size(), 1)); }
  bool holds(const Solution& solution) const { return ladder::holds(tasks(), solution); }

  void post(Poster& to, Literal guard) const {
    if (*solver != nullptr) std::exchange(*solver, nullptr)->interrupt();
    to.post(guard, tasks());
  }
};

TEST_CASE("loading stops when time is up, even within a constraint, and goes on in the next call") {
  Model model;
  const auto target = std::make_shared<Solver<>*>();
  const auto x = model.integers(300, 0, 1'000'000);
  for (std::size_t i = 1; i < x.size(); ++i) model.add(x[i - 1] < x[i]);
  model.add(Alarm{model.integers(30, 0, 100), target});
  Solver solver(model);
  CHECK(solver.solve({.time_limit = std::chrono::seconds(0)}).status == Status::unknown);
  CHECK(solver.statistics().lazy < x.size() - 1);
  *target = &solver;
  CHECK(solver.solve().status == Status::unknown);
  CHECK(solver.statistics().lazy < x.size() + 30 * 29);
  model.add(x[0] >= 5);
  CHECK(solver.solve().status == Status::feasible);
}

TEST_CASE("a long equation and a long chain take work in proportion to their size") {
  constexpr std::size_t size = 3000;
  Model model;
  SUBCASE("equation") {
    Expression total;
    for (std::size_t i = 0; i < size; ++i) total += (i % 7 + 1) * model.integer(0, 100);
    model.add(total == 53 * size + 1);
  }
  SUBCASE("chain") {
    const auto x = model.integers(size, 0, 1'000'000'000);
    for (std::size_t i = 1; i < size; ++i) model.add(x[i * 7 % size] + 3 <= x[(i + 1) * 7 % size]);
    model.minimize(x[0]);
  }
  Solver solver(model);
  CHECK(solver.solve().complete);
  CHECK(solver.engine().trail().work() < 20 * size);
}

TEST_CASE("a scope takes its constraints and objectives with it") {
  Model model;
  const Integer x = model.integer(0, 9);
  const Boolean flag = model.boolean();
  Solver solver(model);
  const auto count = [&] {
    return solver.enumerate([](const Solution&) { return true; }).solutions;
  };
  model.push();
  model.add(x >= 2);
  model.add(implies(flag, x <= 6));
  model.maximize(x);
  CHECK(count() == 13);
  model.push();
  model.add(iff(flag, x >= 5));
  CHECK(count() == 5);
  CHECK(solver.solve().costs == std::vector<Int>{-6});
  model.pop();
  CHECK(solver.solve().costs == std::vector<Int>{-9});
  model.pop();
  CHECK(count() == 20);
  CHECK(solver.solve().costs.empty());
  CHECK_THROWS_AS(model.pop(), UsageError);
}

}  // namespace promises
