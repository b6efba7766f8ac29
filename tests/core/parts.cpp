// `Domain`, `View`, `OrderLiteralStore`, `Translator` and `LinearPropagator`, each alone.

#include <doctest/doctest.h>

#include <ladder/core/random.hpp>
#include <ladder/order/store.hpp>
#include <ladder/propagate/linear.hpp>
#include <ladder/translate/translator.hpp>
#include <set>

namespace parts {

using namespace ladder;
using Point = std::vector<Int>;  // By variable.

struct Dice : detail::Random {
  using Random::Random;

  Int between(Int lb, Int ub) {
    return lb + static_cast<Int>(below(static_cast<std::uint64_t>(ub - lb + 1)));
  }
  Domain domain() {
    std::vector<Int> values;
    for (Int count = between(1, 6); count > 0; --count) values.push_back(between(-6, 6));
    return Domain::of(values);
  }
  View<> view(Variable variable) {
    const Int scale = between(1, 3);
    return {variable, below(2) == 0 ? scale : -scale, between(-4, 4)};
  }
};

struct Recorder {
  Literal new_variable() { return Literal::positive(++variables); }
  void add_clause(ClauseSpan clause) { clauses.emplace_back(clause.begin(), clause.end()); }

  std::uint32_t variables = 0;
  std::vector<std::vector<Literal>> clauses;
};

Int value_at(const Point& point, Variable variable) {
  return variable.negated() ? -point[variable.index()] : point[variable.index()];
}

bool holds_at(const Point& point, Bound bound) {
  return value_at(point, bound.variable) >= bound.value;
}

bool holds_at(const Point& point, const Inequality& inequality) {
  Int total = 0;
  for (const View<>& view : inequality.views) total += view(value_at(point, view.variable()));
  return total <= inequality.limit;
}

// Every combination of values, after the constant zero.
std::vector<Point> points_of(const std::vector<Domain>& domains) {
  std::vector<Point> points{{0}};
  for (const Domain& domain : domains) {
    for (const Point& prefix : std::exchange(points, {})) {
      domain.for_each([&](Int value) { points.emplace_back(prefix).push_back(value); });
    }
  }
  return points;
}

// A random inequality over new variables of a store or a trail.
template <class Variables>
Inequality random_sum(Dice& dice, Variables& variables, std::vector<Domain>& domains) {
  Inequality sum{Literal(), {}, dice.between(-12, 12)};
  for (Int count = dice.between(1, 4); count > 0; --count) {
    domains.push_back(dice.domain());
    sum.views.push_back(dice.view(variables.add_variable(domains.back())));
  }
  return sum;
}

TEST_CASE("a domain is a set") {
  CHECK(Domain{{7, 9}, {5, 4}, {1, 3}, {4, 4}} == Domain{{1, 4}, {7, 9}});
  CHECK(Domain(min_value, max_value).complement().empty());
  CHECK_THROWS_AS(Domain(0, std::numeric_limits<Int>::max()), OverflowError);
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    const Domain a = dice.domain();
    const Domain b = dice.domain();
    for (Int value = -7; value <= 7; ++value) {
      REQUIRE(a.intersect(b).contains(value) == (a.contains(value) && b.contains(value)));
      REQUIRE(a.complement().contains(value) != a.contains(value));
    }
  }
}

TEST_CASE("a view has the image, bounds and neighbours of its function") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Domain domain = dice.domain();
    const View<> view = dice.view(Variable::positive(1));
    std::set<Int> image;
    domain.for_each([&](Int plain) { image.insert(view(value_at({0, plain}, view.variable()))); });
    REQUIRE(view.image(domain) == Domain::of({image.begin(), image.end()}));
    REQUIRE(view.preimage(view.image(domain)) == domain);
    REQUIRE(view.lb(domain) == *image.begin());
    REQUIRE(view.ub(domain) == *image.rbegin());
    for (Int value = -25; value <= 25; ++value) {
      const auto above = image.upper_bound(value);
      const auto from = image.lower_bound(value);
      REQUIRE(view.next(domain, value).value_or(99) == (above == image.end() ? 99 : *above));
      REQUIRE(view.prev(domain, value).value_or(99) ==
              (from == image.begin() ? 99 : *std::prev(from)));
    }
  }
}

TEST_CASE("a view refuses a zero scale and what does not fit") {
  const Variable x = Variable::positive(1);
  CHECK_THROWS_AS(View<>(x, 0), UsageError);
  CHECK_THROWS_AS(0 * View<>(x), UsageError);
  CHECK_THROWS_AS(View<std::int32_t>(x, Int{1} << 31), OverflowError);
  CHECK_THROWS_AS(View<>(x, 4)(max_value / 2), OverflowError);
}

TEST_CASE_TEMPLATE("the clauses of a store allow one assignment between each two rungs", Storage,
                   SparseStorage, DenseStorage, AdaptiveStorage) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Recorder sink;
    OrderLiteralStore<Recorder, Storage> store(sink);
    const Domain domain = dice.domain();
    const Variable x = store.add_variable(domain);
    std::vector<std::pair<Bound, Literal>> asked;
    for (int i = 0; i < 12; ++i) {
      const Bound bound = dice.view(x).at_most(dice.between(-12, 12));
      asked.emplace_back(bound, store.literal(bound));
    }
    REQUIRE(sink.variables < domain.size());
    std::uint32_t assignments = 0;
    for (std::uint32_t bits = 0; bits < 1U << sink.variables; ++bits) {
      const auto is_true = [&](Literal literal) {
        return (((2 * bits + 1) >> literal.variable() & 1U) != 0) != literal.negated();
      };
      const auto is_met = [&](const auto& clause) { return std::ranges::any_of(clause, is_true); };
      if (!std::ranges::all_of(sink.clauses, is_met)) continue;
      ++assignments;
      const Point point{0, store.value(x, is_true)};
      REQUIRE(domain.contains(point[1]));
      for (const auto& [bound, literal] : asked)
        REQUIRE(is_true(literal) == holds_at(point, bound));
    }
    REQUIRE(assignments == sink.variables + 1);
  }
}

TEST_CASE("a store finds its literals again in a huge domain") {
  Recorder sink;
  OrderLiteralStore store(sink);
  const View<> x = store.add_variable({min_value, max_value});
  Dice dice(1);
  std::vector<std::pair<Int, Literal>> made;
  for (int i = 0; i < 3000; ++i) {
    const Int value = dice.between(-1000, 1000) * (i % 2 == 0 ? 1 : Int{1} << 52);
    made.emplace_back(value, store.at_most(x, value));
  }
  for (const auto& [value, literal] : made) REQUIRE(store.find(x.at_least(value + 1)) == ~literal);
  CHECK(store.literal_count() == std::set(made.begin(), made.end()).size());
}

TEST_CASE("a dense ladder grows downwards as well, to the least value") {
  DenseStorage rungs;
  for (Int above = 300'000; above >= 0; above -= 3)
    rungs.insert({min_value + above, Literal::positive(1)});
  CHECK(rungs.at_or_below(min_value + 2)->value == min_value);
  CHECK(rungs.at_or_above(min_value + 1)->value == min_value + 3);
  CHECK_FALSE(rungs.at_or_above(min_value + 300'001));
}

TEST_CASE("a translation forbids exactly the violations, with no clause to spare") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Recorder sink;
    OrderLiteralStore store(sink, false);
    std::vector<Domain> domains;
    const Inequality sum = random_sum(dice, store, domains);
    Translator translator(store);
    const std::uint64_t count = translator.translate(sum);
    REQUIRE(count == sink.clauses.size());
    REQUIRE(count <= translator.estimate(sum));
    std::set<std::size_t> needed;
    for (const Point& point : points_of(domains)) {
      const auto is_true = [&](Literal literal) {
        return holds_at(point, *store.meaning(literal));
      };
      std::vector<std::size_t> broken;
      for (std::size_t i = 0; i < count; ++i) {
        if (std::ranges::none_of(sink.clauses[i], is_true)) broken.push_back(i);
      }
      REQUIRE(broken.empty() == holds_at(point, sum));
      if (broken.size() == 1) needed.insert(broken[0]);
    }
    REQUIRE(needed.size() == count);
  }
}

TEST_CASE("the translation policy chooses by estimate") {
  Recorder sink;
  OrderLiteralStore store(sink);
  Inequality sum{Literal(), {}, 15};
  for (int i = 0; i < 3; ++i) sum.views.emplace_back(store.add_variable({1, 10}));
  Translator small(store);
  CHECK_FALSE(small.offer(sum, {.translate_clauses = 99}));
  CHECK(sink.clauses.empty());
  CHECK(small.offer(sum, {.translate_clauses = 100, .translate_total = 150}));
  CHECK_FALSE(small.offer(sum, {.translate_clauses = 100, .translate_total = 150}));
  Translator<Recorder, AdaptiveStorage, TranslateNone> none(store);
  CHECK_FALSE(none.offer(sum, {.translate_clauses = unlimited}));
  Translator<Recorder, AdaptiveStorage, TranslateAll> all(store);
  CHECK(all.offer(sum, {}));
  for (int i = 0; i < 2; ++i) sum.views.emplace_back(store.add_variable({0, 1'000'000'000}));
  CHECK_THROWS_AS(all.offer(sum, {}), LimitError);
}

TEST_CASE_TEMPLATE("a linear propagator finds the tightest bounds, for valid reasons", Explanation,
                   PlainExplanation, RelaxedExplanation) {
  std::size_t inferences = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Trail trail;
    std::vector<Domain> domains;
    const Inequality sum = random_sum(dice, trail, domains);
    LinearPropagator<Explanation> linear;
    const std::uint32_t index = linear.add(sum, trail);
    trail.push_level();
    for (int i = 0; i < 4; ++i) {
      const Bound bound{sum.views[dice.below(sum.views.size())].variable(), dice.between(-6, 6)};
      if (!trail.is_false(bound)) trail.tighten(bound, {});
    }
    std::vector<Point> solutions = points_of(domains);
    std::erase_if(solutions, [&](const Point& point) { return !holds_at(point, sum); });
    const auto time = trail.time();
    const auto check_reason = [&](std::optional<Bound> inferred) {
      const auto premises = linear.explain(index, trail, time, inferred);
      for (const Point& point : solutions) {
        const auto applies = [&](const Premise& premise) { return holds_at(point, premise.bound); };
        if (std::ranges::all_of(premises, applies))
          REQUIRE((inferred && holds_at(point, *inferred)));
      }
      for (const Premise& premise : premises) REQUIRE(trail.is_true(premise.bound));
      ++inferences;
    };
    if (linear.propagate(index, trail) == Outcome::violated) {
      check_reason(std::nullopt);
      continue;
    }
    for (auto position = time; position < trail.time(); ++position)
      check_reason(Bound{trail.change(position).variable, trail.change(position).value});
    Wide least = 0;
    for (const View<>& view : sum.views) least += trail.lb(view);
    for (const View<>& view : sum.views)
      REQUIRE(least - trail.lb(view) + trail.ub(view) <= sum.limit);
  }
  CHECK(inferences > 300);
}

}  // namespace parts
