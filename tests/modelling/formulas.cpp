#include <doctest/doctest.h>

#include <array>
#include <list>
#include <ranges>
#include <sstream>

#include "modelling/stories.hpp"

namespace modelling_test {

std::uint64_t solutions_of(const Model& model) {
  return Solver(model).enumerate([](const Solution&) { return true; }).solutions;
}

std::string text_of(const auto& thing) {
  std::ostringstream out;
  out << thing;
  return out.str();
}

template <class A, class B>
concept Comparable = requires(A a, B b) { a < b; } || requires(A a, B b) { a == b; };

static_assert(std::same_as<decltype(Boolean() || Boolean() || Boolean()), Clause>);
static_assert(std::same_as<decltype(any_of({Boolean(), Boolean()})), Clause>);
static_assert(std::same_as<decltype(implies(Boolean(), Integer() < 2)), Constraint>);
static_assert(std::same_as<decltype(iff(Boolean(), Boolean())), Constraint>);
static_assert(std::same_as<decltype(!(Integer() < 2)), Linear>);
static_assert(std::same_as<decltype(2 * Integer() - Boolean()), Expression>);
static_assert(std::same_as<decltype(distinct({Integer(), 1})), Distinct>);
static_assert(std::same_as<decltype(sum(std::vector<Integer>())), Expression>);
static_assert(Comparable<Nonlinear, Integer> && !Comparable<Linear, Integer>);
static_assert(!Comparable<Formula, int> && !Comparable<Nonlinear, double>);
static_assert(!std::constructible_from<bool, Formula> &&
              !std::constructible_from<Formula, Integer>);

TEST_CASE("random formulas have the solutions that brute force finds") {
  run_stories<Embedded>(100);
}

TEST_CASE("a solution gives formulas and functions the values that they have in C++") {
  for (std::uint64_t seed = 1; seed <= support::scaled(40); ++seed) {
    CAPTURE(seed);
    RandomFormulas random(seed);
    const Claim claim = random.claim(3);
    const Number number = random.number(2);
    for (const Solution& solution : random.brute_force({})) {
      REQUIRE(solution[claim.formula] == claim.holds(solution));
      if (const Maybe value = number.value(solution)) {
        REQUIRE(solution[number.function] == *value);
      } else {
        REQUIRE_THROWS_AS(solution[number.function], UsageError);
      }
    }
  }
}

TEST_CASE("determined helpers take one value in each solution") {
  for (std::uint64_t seed = 1; seed <= support::scaled(40); ++seed) {
    CAPTURE(seed);
    RandomFormulas random(seed);
    const Claim claim = random.claim(3);
    random.model.add(claim.formula);
    determine_helpers(random.model);
    Request request{.projection = Expressions()};
    for (std::size_t i = 1; i < random.model.variables().size(); ++i)
      request.projection->push_back(random.model.integer_at(i));
    const Result result = Solver(random.model).enumerate([](auto&) { return true; }, request);
    REQUIRE(result.solutions == random.expected({claim}).size());
  }
}

TEST_CASE("an undefined result makes the nearest statement false") {
  Model model;
  const auto y = model.integer(0, 0);
  const auto always = [&](const Formula& formula) {
    Model copy = model;
    copy.add(formula);
    return solutions_of(copy) == 1;
  };
  CHECK_FALSE(always(6 / y != 2));
  CHECK(always(!(6 / y == 2)));
  CHECK_FALSE(always(0 * (6 % y) == 0));
  CHECK(always((6 / y == 2) + 1 == 1));
  CHECK(always(if_then_else(y == 0, 1, 6 / y) == 1));
  CHECK_FALSE(always(element({1, 2}, y - 1) >= 0));
  CHECK_FALSE(always(max(Array()) >= 0));
  CHECK(always(pow(y, y) == 1 && !(pow(y, -1) >= 0)));
}

TEST_CASE("a statement is half reified until its other polarity is used") {
  Model model;
  const auto x = model.integer(0, 9, "x");
  const auto y = model.integer(0, 9, "y");
  const auto a = model.boolean("a");
  const auto b = model.boolean("b");
  model.add((x < y && x + y > 4) || a);
  CHECK(model.variables().size() == 5);
  model.add(x + y > 7 || a || b);
  CHECK(text_of(model).ends_with("define not _b5 -> x + y > 7\n"));
  model.add((8 <= y + x) + a + b <= 1);
  CHECK(text_of(model).ends_with("define _b5 -> x + y <= 7\n"));
  CHECK(model.variables().size() == 6);
}

TEST_CASE("equal sub-expressions share a helper, also between calls") {
  Model model;
  const auto x = model.integer(-9, 9);
  const auto y = model.integer(-9, 9);
  model.add(abs(x - y) + x * y + max(x, y) <= 20);
  const std::size_t variables = model.variables().size();
  CHECK(variables == 6);
  model.add(abs(y - x) >= 2 && y * x != max(y, x));
  CHECK(model.variables().size() == variables);
  CHECK(model.reify(x < y && y < 3).same_as(model.reify(!(y >= 3 || y <= x))));
}

TEST_CASE("a call that throws leaves no trace") {
  Model model;
  Model other;
  const auto x = model.integer(0, 3);
  const auto y = model.integer(0, 3);
  const auto huge = model.integer(Int{1} << 40, Int{1} << 40);
  const Formula fine = x * y == 2 || x + y == 0 || x + y == 6;
  CHECK_THROWS_AS(model.add(fine && other.integer(0, 1) * x == 1), UsageError);
  CHECK_THROWS_AS(model.add(fine && (true || other.boolean())), UsageError);
  CHECK_THROWS_AS(model.add(fine && huge * huge > 0), OverflowError);
  CHECK_THROWS_AS(model.add(fine && !cumulative({x, y}, {1}, {1, 1}, 1)), UsageError);
  CHECK_THROWS_AS(model.minimize(x * y + pow(x, huge)), OverflowError);
  const auto change_of_mind = [&] {
    model.add(fine);
    throw UsageError("never mind");
  };
  CHECK_THROWS_AS(model.transaction(change_of_mind), UsageError);
  CHECK(model.variables().size() == 4);
  CHECK(model.constraints().empty());
  model.add(model.integer(5, 5) == 5);
  model.add(fine);
  CHECK(solutions_of(model) == 4);
}

TEST_CASE("trees that nest 100,000 deep are built, added, evaluated and freed") {
  Model model;
  const auto x = model.integer(0, 3);
  const auto b = model.boolean();
  Formula alternating = x == 1;
  Formula doubling = x != 0;
  Nonlinear nested = x;
  std::vector<Nonlinear> totals{0};
  for (int i = 0; i < 100'000; ++i) {
    alternating = i % 2 == 0 ? !alternating || b : !alternating && b;
    nested = -abs(nested);
    if (i < 200) doubling = doubling && (doubling || b);
    if (i < 2000) totals.push_back(totals.back() + (x == i));
  }
  model.add(!alternating && doubling && nested > -3 && totals.back() == 1);
  const Result all = Solver(model).enumerate([&](const Solution& s) { return s[doubling]; });
  CHECK(all.solutions == 4);
  CHECK((*all.solution)[nested] == -(*all.solution)[x]);
  CHECK_FALSE((*all.solution)[alternating]);
}

TEST_CASE("any range is a list") {
  Model model;
  const auto x = model.integers(3, 0, 2);
  const auto is_one = [](Integer each) { return each == 1; };
  const auto not_first = [&](Integer each) { return each.index() != x[0].index(); };
  model.add(exactly_one(x | std::views::transform(is_one)));
  model.add(sum(x | std::views::transform(is_one)) == count(x, 1));
  model.add(sum(x | std::views::filter(not_first)) <= max(std::array{x[0], x[1]}));
  model.add(any_of(std::list{x[0] == 0, x[2] == 0}));
  CHECK(solutions_of(model) == 4);  // 010, 100, 120 and 210.
  using std::max;
  static_assert(std::same_as<decltype(max(x[0], x[1])), Nonlinear>);
}

TEST_CASE("tasks that are absent take no room") {
  for (const int kind : {0, 1, 2}) {
    Model model;
    const auto start = model.integers(2, 0, 2);
    const Interval fixed{start[0], 2};
    const Interval maybe{start[1], model.integer(1, 2), model.boolean()};
    const Interval row{0, 1};
    model.add(kind == 0   ? disjunctive({fixed, maybe})
              : kind == 1 ? cumulative({fixed, maybe}, {2, 2}, 3)
                          : diffn({fixed, maybe}, {row, row}));
    CHECK(solutions_of(model) == 18 + 5 + 1);
    model.add(maybe.present && precedes(fixed, maybe));
    CHECK(solutions_of(model) == 2);
  }
  CHECK_THROWS_AS(diffn({Interval{0, 1}}, {}), UsageError);
}

TEST_CASE("models, variables and progress print as text") {
  Model model;
  const auto x = model.integer({{1, 3}, {7, 7}}, "x");
  const auto late = model.boolean("late");
  model.add(implies(late, abs(x - 2) >= 1), "far\noff");
  model.add(table({x}, {{1}, {7}}));
  model.assume(late);
  model.maximize(x);
  CHECK(text_of(model) ==
        "integer x in {1..3, 7}\nboolean late\ninteger _x3 in {0..5}\n"
        "define absolute(x - 2, _x3)\nrequire late -> _x3 >= 1  % far off\n"
        "require table([x]) with rows [1], [7]\nassume late\nminimize -x\n");
  model.add(regular({x}, {{0, 7, 1}}, 0, {1, 1}));
  CHECK(text_of(model).find("regular([x]) from 0 to {1} by [0, 7, 1]\n") != std::string::npos);
  CHECK(text_of(x) + ", " + text_of(!late) == "_x1, not _b2");
  CHECK(describe(Progress{Solution(), {80}, {72}, 1.25}) ==
        "   1.25 s  cost 80  bound 72  gap 10.0%");
  std::ostringstream out;
  Solver(model).solve({.on_improvement = show_progress(out)});
  CHECK(out.str().find(" s  cost -7  bound -7  gap 0.0%\n") != std::string::npos);
}

}  // namespace modelling_test
