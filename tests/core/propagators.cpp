// Every propagator alone against brute force, and every global constraint through the solver.

#include <doctest/doctest.h>

#include <ladder/ladder.hpp>
#include <ladder/propagate/builtin.hpp>
#include <ladder/testing/brute_force.hpp>
#include <set>

#include "support/propagator_harness.hpp"

namespace propagators {

using namespace ladder;
using Harness = support::PropagatorHarness;
using Point = Harness::Point;
using Views = std::vector<View<>>;

// `one_case` builds a propagator on the harness and returns what `check` did.
void for_many_cases(const std::function<std::size_t(Harness&)>& one_case,
                    std::uint64_t count = 400) {
  std::size_t checked = 0;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Harness harness(seed);
    checked += one_case(harness);
  }
  CHECK(checked > count);
}

Views some_views(Harness& h, Int count, Int lb, Int ub) {
  Views views;
  for (; count > 0; --count) views.push_back(h.view(lb, ub));
  return views;
}

bool all_differ(const Point& at, const Views& views) {
  std::set<Int> values;
  for (const View<>& view : views) values.insert(at(view));
  return values.size() == views.size();
}

TEST_CASE("at most one: inferences and reasons are right") {
  for_many_cases([](Harness& h) {
    const Views views = some_views(h, h.between(2, 5), 0, 1);
    std::vector<Literal> literals;
    for (const View<>& view : views) literals.push_back(h.equals(view, 1));
    return h.check(AtMostOnePropagator(literals), [&](const Point& at) {
      return std::ranges::count_if(views, [&](const View<>& view) { return at(view) == 1; }) <= 1;
    });
  });
}

TEST_CASE("distinct: inferences and reasons are right") {
  for_many_cases([](Harness& h) {
    const Views views = some_views(h, h.between(2, 5), 0, h.between(2, 4));
    return h.check(DistinctPropagator(views),
                   [&](const Point& at) { return all_differ(at, views); });
  });
}

using Choices = std::vector<std::vector<MatchingPropagator::Choice>>;

TEST_CASE("matching: inferences and reasons are right") {
  for_many_cases([](Harness& h) {
    const Int values = h.between(3, 5);
    const auto first = static_cast<std::uint32_t>(h.between(0, 1) * (64 - values));
    Views views;
    Choices choices;
    for (Int terms = h.between(2, 5); terms > 0; --terms) {
      const Int lb = h.between(0, 1);
      views.push_back(h.variable(lb, values - 1));
      choices.emplace_back();
      for (Int value = lb; value < values; ++value) {
        choices.back().push_back(
            {first + static_cast<std::uint32_t>(value), h.equals(views.back(), value)});
      }
    }
    return h.check(MatchingPropagator(choices),
                   [&](const Point& at) { return all_differ(at, views); });
  });
}

// The choices that are part of some solution with the literals on the trail.
void collect_supported(const Choices& choices, const Trail<>& trail,
                       std::vector<MatchingPropagator::Choice>& made, std::set<Literal>& found) {
  if (made.size() == choices.size()) {
    for (const auto& choice : made) found.insert(choice.taken);
    return;
  }
  for (const auto& choice : choices[made.size()]) {
    const auto is_same = [&](const auto& other) { return other.value == choice.value; };
    if (trail.is_false(choice.taken) || std::ranges::any_of(made, is_same)) continue;
    made.push_back(choice);
    collect_supported(choices, trail, made, found);
    made.pop_back();
  }
}

TEST_CASE("matching: leaves exactly the values that are part of a solution") {
  detail::Random random(1);
  for (std::uint32_t terms = 2; terms <= 6; ++terms) {
    const std::uint32_t values = terms + terms % 2;
    Trail<> trail;
    trail.reserve(Literal::positive(terms * values));
    Choices choices(terms);
    for (std::uint32_t i = 0; i < terms * values; ++i)
      choices[i / values].push_back({i % values, Literal::positive(i + 1)});
    MatchingPropagator propagator(choices);
    for (int round = 0; round < 300; ++round) {
      trail.push_level();
      for (std::uint32_t i = 1; i <= terms * values; ++i) {
        if (random.below(2) == 0) trail.imply(~Literal::positive(i), {});
      }
      std::vector<MatchingPropagator::Choice> made;
      std::set<Literal> supported;
      collect_supported(choices, trail, made, supported);
      REQUIRE(propagator.propagate(trail) == !supported.empty());
      for (std::uint32_t i = 1; i <= terms * values && !supported.empty(); ++i)
        REQUIRE(trail.is_false(Literal::positive(i)) != supported.contains(Literal::positive(i)));
      trail.backtrack(0);
    }
  }
}

TEST_CASE("product: inferences and reasons are right") {
  for_many_cases([](Harness& h) {
    const Views v{h.view(-4, 4), h.view(-3, 4), h.view(-9, 12)};
    return h.check(ProductPropagator(v[0], v[1], v[2]),
                   [&](const Point& at) { return at(v[0]) * at(v[1]) == at(v[2]); });
  });
}

TEST_CASE("quotient: inferences and reasons are right") {
  for_many_cases([](Harness& h) {
    const Views v{h.view(-9, 9), h.view(-4, 4), h.view(-5, 5)};
    return h.check(QuotientPropagator(v[0], v[1], v[2]), [&](const Point& at) {
      return at(v[1]) != 0 && at(v[0]) / at(v[1]) == at(v[2]);
    });
  });
}

TEST_CASE("remainder: inferences and reasons are right") {
  for_many_cases([](Harness& h) {
    const Views v{h.view(-6, 6), h.view(-4, 4), h.view(-5, 5)};
    return h.check(RemainderPropagator(v[0], v[1], v[2]), [&](const Point& at) {
      return std::abs(at(v[2])) < std::abs(at(v[1])) && std::min<Int>(at(v[0]), 0) <= at(v[2]) &&
             at(v[2]) <= std::max<Int>(at(v[0]), 0);
    });
  });
}

TEST_CASE("maximum: inferences and reasons are right") {
  for_many_cases([](Harness& h) {
    const View<> result = h.view(-2, 4);
    Views values = some_views(h, h.between(1, 4), -2, 3);
    if (h.between(0, 3) == 0) values = {values[0], -values[0]};
    return h.check(MaximumPropagator(values, result), [&](const Point& at) {
      return std::ranges::any_of(values,
                                 [&](const View<>& value) { return at(value) >= at(result); });
    });
  });
}

TEST_CASE("element: inferences and reasons are right") {
  for_many_cases([](Harness& h) {
    const Int size = h.between(1, 4);
    const View<> index = h.variable(0, size - 1);
    const View<> result = h.view(-2, 3);
    const Views values = some_views(h, size, -1, 2);
    std::vector<ElementPropagator::Entry> entries;
    for (const View<>& value : values)
      entries.push_back({h.equals(index, std::ssize(entries)), value});
    return h.check(ElementPropagator(entries, result), [&](const Point& at) {
      return at(values[static_cast<std::size_t>(at(index))]) == at(result);
    });
  });
}

using Uses = std::vector<CumulativePropagator::Task>;

bool within_capacity(const Point& at, const Uses& uses, Int capacity) {
  return capacity >= 0 && std::ranges::all_of(uses, [&](const auto& starting) {
           const Int time = at(starting.start);
           Int load = 0;
           for (const auto& [start, duration, demand] : uses) {
             if (at(start) <= time && time < at(start) + at(duration)) load += at(demand);
           }
           return load <= capacity;
         });
}

TEST_CASE("disjunctive: inferences and reasons are right") {
  for_many_cases([](Harness& h) {
    std::vector<Task> tasks;
    Uses uses;
    for (const View<>& start : some_views(h, h.between(2, 4), 0, h.between(3, 7))) {
      tasks.push_back({start, h.between(1, 3)});
      uses.push_back({start, View<>::constant(tasks.back().duration), View<>::constant(1)});
    }
    return h.check(DisjunctivePropagator(tasks),
                   [&](const Point& at) { return within_capacity(at, uses, 1); });
  });
}

TEST_CASE("cumulative: inferences and reasons are right") {
  const auto one_case = [](Harness& h) {
    const auto size = [&](Int most) {
      return h.between(0, 3) == 0 ? h.view(0, most) : View<>::constant(h.between(1, most));
    };
    const View<> capacity = size(4);
    Uses uses;
    if (h.between(0, 4) == 0) {  // A stretch that is too long to cross step by step.
      uses.push_back({h.view(1, 3), View<>::constant(12), size(3)});
      uses.push_back({h.view(0, 16), View<>::constant(1), size(3)});
    }
    for (Int count = h.between(2, 4); std::ssize(uses) < count;) {
      uses.push_back({h.view(0, h.between(1, 5)), size(4), size(3)});
    }
    const auto has_sizes = [&](const Point& at) {
      return std::ranges::all_of(
          uses, [&](const auto& use) { return std::min(at(use.duration), at(use.demand)) >= 0; });
    };
    return h.check(
        CumulativePropagator(uses, capacity),
        [&](const Point& at) { return within_capacity(at, uses, at(capacity)); }, has_sizes);
  };
  for_many_cases(one_case, 1000);
}

TEST_CASE("circuit: inferences and reasons are right") {
  const auto one_case = [](Harness& h) {
    const auto nodes = static_cast<std::uint32_t>(h.between(2, 5));
    const bool partial = h.between(0, 1) == 0;
    Views next;
    std::vector<CircuitPropagator::Arc> arcs;
    for (std::uint32_t from = 0; from < nodes; ++from) {
      next.push_back(h.variable(0, nodes - 1));
      for (std::uint32_t to = 0; to < nodes; ++to) {
        if (partial || from != to) arcs.push_back({from, to, h.equals(next[from], to)});
      }
    }
    const auto visited = [&](const Point& at) {
      std::vector<Int> found;
      for (std::uint32_t node = 0; node < nodes; ++node) {
        if (at(next[node]) != node) found.push_back(node);
      }
      return found;
    };
    const auto one_cycle = [&](const Point& at) {
      const std::vector<Int> all = visited(at);
      std::set<Int> seen;
      for (Int node = all.empty() ? 0 : all[0]; seen.insert(node).second;) {
        node = at(next[static_cast<std::size_t>(node)]);
      }
      return seen.size() >= all.size();
    };
    return h.check(CircuitPropagator(nodes, arcs), one_cycle, [&](const Point& at) {
      return all_differ(at, next) && (partial || visited(at).size() == nodes);
    });
  };
  for_many_cases(one_case, 200);
}

// A model of one global constraint over views of a few small variables.
class GlobalCase {
 public:
  explicit GlobalCase(std::uint64_t seed) : random_(seed) {
    const Statement said = statement(seed % 9);
    model.add(between(0, 2) == 0 ? implies(model.boolean(), said) : Constraint(said));
    if (between(0, 1) == 0)
      model.minimize(operand(0, 1) - model.integer_at(model.variables().size() / 2));
  }

  Model model;

 private:
  Int between(Int lb, Int ub) {
    return lb + static_cast<Int>(random_.below(static_cast<std::uint64_t>(ub - lb + 1)));
  }

  Expression operand(Int lb, Int ub) {
    const Int kind = between(0, 9);
    if (kind == 0 || space_ > 300) return between(lb, ub);
    const auto last = static_cast<Int>(model.variables().size() - 1);
    const Integer older = model.integer_at(static_cast<std::size_t>(between(0, last)));
    if (kind == 1) return between(-2, 2) * older + 1;
    space_ *= ub - lb + 1;
    const Int hole = between(lb, 2 * ub - lb);
    const Integer made = model.integer({{lb, std::min(hole - 1, ub)}, {hole + 1, ub}});
    return kind == 2 ? made - older : Expression(made);
  }

  Expressions operands(Int count, Int lb, Int ub) {
    Expressions all;
    for (; count > 0; --count) all.push_back(operand(lb, ub));
    return all;
  }

  Statement statement(std::uint64_t kind) {
    const Int n = between(0, 4);
    const Int low = between(0, 1) * -5;
    switch (kind) {
      case 0: return Product{operand(low, 3), operand(-2, 3), operand(-6, 6)};
      case 1: return Quotient{operand(low, 7), operand(low / 2, 3), operand(-3, 3)};
      case 2: return Remainder{operand(low, 7), operand(low / 2, 3), operand(-2, 3)};
      case 3: return Absolute{operand(low, 3), operand(-1, 4)};
      case 4: return Maximum{operands(n, -1, 2), operand(-1, 3)};
      case 5:
        return Element{.values = operands(n, 0, between(0, 2)),
                       .index = operand(-1, n),
                       .result = operand(0, 2)};
      case 6: return Circuit{operands(n, 0, std::max<Int>(n - 1, 1)), between(0, 1) == 0};
      case 7:
        return Cumulative{operands(n, 0, 2), operands(n, between(-1, 1), 2), operands(n, 0, 2),
                          operand(-1, 3)};
      default: {
        Table listed{operands(n, 0, 3), {}};
        listed.rows.resize(static_cast<std::size_t>(between(0, 12)));
        for (std::vector<Int>& row : listed.rows) {
          while (std::ssize(row) < n) row.push_back(between(-1, 3));
        }
        return listed;
      }
    }
  }

  detail::Random random_;
  Int space_ = 1;
};

TEST_CASE("global constraints have the solutions and optima of brute force") {
  for (std::uint64_t seed = 0; seed < 720; ++seed) {
    CAPTURE(seed);
    const GlobalCase random(seed);
    Solver solver(random.model, testing::random_options(seed));
    REQUIRE(testing::compare_solving(random.model, solver).value_or("") == "");
    REQUIRE(testing::compare_enumeration(random.model, solver).value_or("") == "");
  }
}

}  // namespace propagators
