// Strategies keep the optimum, alone, together and on threads, and each does the job that it is
// for.

#include <ladder/search/portfolio.hpp>
#include <ladder/techniques.hpp>

#include "support/suite.hpp"

namespace strategies {

using namespace ladder;
using testing::RandomModel;

// Gives a strategy nearly all turns from the start, which small models would not.
template <Strategy S>
struct Eager : S {
  static double share() { return 1e6; }
  static bool starts_at_once() { return true; }
};

// Penalties that soft constraints incur, over more variables than brute force could take.
Model penalties(RandomModel& dice) {
  Model model;
  const auto x = model.integers(12, 0, dice.between(1, 30));
  const auto any = [&] { return x[static_cast<std::size_t>(dice.between(0, 11))]; };
  for (int level = static_cast<int>(dice.between(0, 3) / 3); level >= 0; --level) {
    Expression cost;
    for (Int count = dice.between(5, 16); count > 0; --count) {
      const Integer penalty = model.integer(0, dice.between(0, 1) == 0 ? 1 : 90);
      const Linear wish = any() + dice.between(0, 4) <= any();
      model.add(implies(model.reify(penalty < 1), wish));
      model.add(any() - any() + dice.between(-25, 3) <= penalty);
      cost += dice.between(1, 9) * penalty;
    }
    const Integer total = model.integer(0, 10'000);
    model.add(total == cost);
    model.minimize(total + dice.between(-1, 1) * any(), level);
  }
  return model;
}

template <class Part>
void agrees_with_plain_search(const Part& part) {
  for (std::uint64_t seed = 0; seed < support::scaled(120); ++seed) {
    CAPTURE(seed);
    RandomModel dice(seed);
    Model model = penalties(dice);
    const Boolean tight = model.reify(model.integer_at(1) > model.integer_at(2));
    Solver solver(model, {.eager_domain = seed % 2 * 64, .seed = seed, .recycle_after = seed % 4});
    solver.use(part);
    // What the first call learns under its assumption and its bounds must not bind the second.
    for (const Request& request :
         {Request{.assumptions = {tight}}, Request{.is_last = seed % 3 == 0}}) {
      const Result expected = Solver(model).solve({.assumptions = request.assumptions});
      const Result found = solver.solve(request);
      REQUIRE(found.status == expected.status);
      REQUIRE(found.costs == expected.costs);
    }
  }
}

TEST_CASE("core-guided search keeps the optimum") { agrees_with_plain_search(Eager<CoreSearch>()); }

TEST_CASE("neighbourhood search keeps the optimum") {
  agrees_with_plain_search(Eager<NeighbourhoodSearch>{NeighbourhoodSearch()});
}

TEST_CASE("strategies agree with brute force on random stories") {
  for (std::uint64_t seed = 0; seed < support::scaled(300); ++seed) {
    CAPTURE(seed);
    RandomModel story(seed);
    Solver solver(story.model(), testing::random_options(seed));
    solver.use(Eager<CoreSearch>());
    solver.use(Eager<LocalSearch>());
    REQUIRE(testing::compare_story(story, solver).value_or("") == "");
  }
}

TEST_CASE("a portfolio with every technique finds the optimum") {
  for (std::uint64_t seed = 0; seed < support::scaled(30); ++seed) {
    CAPTURE(seed);
    RandomModel dice(seed);
    const Model model = penalties(dice);
    Portfolio portfolio(model, 3);
    portfolio.use(Eager<CoreSearch>());
    portfolio.use(all_techniques);
    const Result expected = Solver(model).solve();
    const Result found = portfolio.solve();
    REQUIRE(found.status == expected.status);
    REQUIRE(found.costs == expected.costs);
  }
}

TEST_CASE("cores prove what descent does not") {
  Model model;
  const auto x = model.booleans(150);
  for (std::size_t i = 0; i < x.size(); ++i) model.add(x[i] || x[i / 3 * 3 + (i + 1) % 3]);
  model.minimize(sum(x));
  const Options plain{.combine_constraints = false};
  CHECK(Solver(model, plain).solve({.conflict_limit = 5000}).status == Status::feasible);
  Solver solver(model, plain);
  solver.use(Eager<CoreSearch>());
  const Result result = solver.solve({.conflict_limit = 5000});
  CHECK(result.status == Status::optimal);
  CHECK(result.costs == std::vector<Int>{100});
}

// Asks for the least cost there could be, and then for one more.
struct FromBelow {
  int* slices;

  static bool starts_at_once() { return true; }
  static double share() { return 1e6; }

  std::optional<Slice> next(Search& search) const {
    if (search.objective() == nullptr) return std::nullopt;
    ++*slices;
    return Slice{{search.literal(search.objective()->cost.at_most(search.lower_bound()))}};
  }

  static void finished(Search& search, const SliceResult& result) {
    if (result.answer == Answer::unsatisfiable) search.raise_lower_bound(search.lower_bound() + 1);
  }
};

TEST_CASE("a user's strategy gets slices, and its bounds count") {
  Model model;
  const auto x = model.integers(4, 0, 20);
  model.add(distinct(x));
  model.minimize(sum(x));
  int slices = 0;
  Solver solver(model);
  solver.use(FromBelow{&slices});
  for (const Integer each : x) solver.hint(each, 10 + Int{each.index()});
  const Result result = solver.solve();
  CHECK(result.costs == std::vector<Int>{6});
  CHECK(result.status == Status::optimal);
  CHECK(slices > 3);
  CHECK_THROWS_AS(solver.use(FromBelow{&slices}), UsageError);
}

TEST_CASE("local search is not put off by unrelated constraints") {
  Model queens;
  const auto spare = queens.integers(3, 1, 9);
  queens.add(product(spare[0], spare[1], spare[2] + 30));
  const auto other = queens.integers(2, 0, 50);
  queens.add(implies(queens.reify(other[0] < 20), other[0] + other[1] == 61));
  const auto row = queens.integers(300, 1, 300);
  for (const Int slope : {-1, 0, 1}) {
    Expressions lines;
    for (const Integer each : row) lines.push_back(each + slope * static_cast<Int>(lines.size()));
    queens.add(distinct(lines));
  }
  CHECK(Solver(queens).solve({.conflict_limit = 50}).status == Status::feasible);
}

}  // namespace strategies
