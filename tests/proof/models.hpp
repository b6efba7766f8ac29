// Seeded models with every kind of statement.
#pragma once

#include <ladder/constraints/all.hpp>
#include <ladder/core/random.hpp>
#include <ladder/model/model.hpp>
#include <ladder/proof/global_meanings.hpp>
#include <vector>

namespace proof_tests {

using namespace ladder;

class Generator {
 public:
  static constexpr Int kinds = 24;

  /// Integers have up to about `width` values.
  Generator(std::uint64_t seed, Int integers, Int width) : random_(seed) {
    for (Int i = 0; i < integers; ++i) {
      const Int lb = one_in(3) ? between(-3, 1) : 0;
      const Int hole = lb + between(1, width);
      const Domain values = one_in(4) ? Domain{{lb, hole - 1}, {hole + 2, hole + 4}}
                                      : Domain(lb, lb + between(width / 2 + 1, width));
      integers_.push_back(model.integer(values));
    }
    for (int i = 0; i < 4; ++i) booleans_.push_back(model.boolean());
  }

  Int between(Int lb, Int ub) {
    return lb + static_cast<Int>(random_.below(static_cast<std::uint64_t>(ub - lb + 1)));
  }
  bool one_in(std::uint64_t count) { return random_.below(count) == 0; }

  /// Adds a statement of this kind: bare, guarded or reified.
  void add(Int kind) {
    const Statement said = statement(kind);
    if (one_in(2)) return model.add(said);
    const Boolean guard = boolean();
    model.add(one_in(2) ? iff(guard, said) : implies(guard, said));
  }

  void add_objective(int priority) {
    Expression cost;
    for (const Integer x : integers_) cost += between(-3, 3) * x;
    for (const Boolean b : booleans_) cost += between(-6, 6) * b;
    model.minimize(one_in(4) ? Expression(pick(integers_)) : cost, priority);
  }

  Model model;

 private:
  template <class Item>
  Item pick(const std::vector<Item>& items) {
    return items[random_.below(items.size())];
  }

  Boolean boolean() {
    const Boolean chosen = pick(booleans_);
    return one_in(2) ? chosen : !chosen;
  }

  Expression sum(Int terms) {
    Expression total = between(-4, 4);
    for (; terms > 0; --terms) {
      const Int scale = one_in(3) ? between(-3, 3) : 2 * between(0, 1) - 1;
      total += scale * (one_in(6) ? Expression(boolean()) : pick(integers_));
    }
    return total;
  }

  Expression operand() { return one_in(5) ? sum(between(0, 2)) : pick(integers_); }
  Expression size() { return one_in(4) ? operand() : between(0, 3); }

  template <class Make>
  auto several(Int count, Make make) {
    std::vector<decltype((this->*make)())> all;
    for (; count > 0; --count) all.push_back((this->*make)());
    return all;
  }

  /// Mostly without a repeated variable, which would make most globals plainly false.
  Expressions operands(Int count) {
    Expressions all;
    for (auto i = static_cast<std::size_t>(between(0, 9)); count > 0; --count, ++i)
      all.push_back(one_in(8) ? operand() : integers_[i % integers_.size()]);
    return all;
  }
  Expressions sizes(Int count) { return several(count, &Generator::size); }
  Int value() { return between(-1, 4); }
  std::vector<Int> values(Int count) { return several(count, &Generator::value); }

  Statement statement(Int kind) {
    const Int n = between(2, 4);
    switch (kind) {
      case 0: return Linear{sum(between(1, 4)), static_cast<Relation>(between(0, 5))};
      case 1: return Clause{several(n - 1, &Generator::boolean)};
      case 2: return Member{operand(), Domain::of(values(4))};
      case 3: return Distinct{operands(n + 1)};
      case 4: return Disjunctive{operands(n), sizes(n)};
      case 5: return Cumulative{operands(n + 1), sizes(n + 1), sizes(n + 1), size() + 2};
      case 6: return Product{operand(), operand(), operand()};
      case 7: return Quotient{operand(), size(), operand()};
      case 8: return Remainder{operand(), one_in(2) ? operand() : size(), operand()};
      case 9: return Absolute{sum(2), operand()};
      case 10: return Maximum{operands(n), operand()};
      case 11: return Element{one_in(2) ? sizes(n) : operands(n), operand(), operand()};
      case 12: return Circuit{operands(n + 1), one_in(2)};
      case 13: return table(n - 1);
      default: return global(kind, n);
    }
  }

  Statement global(Int kind, Int n) {
    const std::vector<Boolean> present = several(n, &Generator::boolean);
    switch (kind) {
      case 14: return BinPacking{operands(n), weights(n), {sum(1) + 2, operand(), sum(2) + 2}};
      case 15: return Diffn{operands(n), operands(n), sizes(n), sizes(n), one_in(2)};
      case 16: return DistinctExcept{operands(n + 1), Domain::of(values(2))};
      case 17: return GlobalCardinality{operands(n), values(2), sizes(2)};
      case 18: return Inverse{operands(2), operands(2)};
      case 19: return Lex{operands(n), operands(between(2, 4)), one_in(2)};
      case 20: return OptionalCumulative{operands(n), sizes(n), sizes(n), present, size() + 1};
      case 21: return OptionalDisjunctive{operands(n), sizes(n), present};
      case 22: return ValuePrecedence{operands(n), values(3)};
      default: return regular(n);
    }
  }

  Int weight() { return between(0, 2); }
  std::vector<Int> weights(Int count) { return several(count, &Generator::weight); }

  Regular regular(Int length) {
    Regular made{operands(length), {}, 0, Domain::of(weights(2))};
    for (Int state = 0; state < 3; ++state) {
      for (Int symbol = 0; symbol < 5; ++symbol) {
        if (!one_in(4)) made.transitions.push_back({state, symbol, weight()});
      }
    }
    return made;
  }

  Table table(Int columns) {
    Table made{operands(columns), {}};
    for (Int rows = between(0, 20); rows > 0; --rows) made.rows.push_back(values(columns));
    return made;
  }

  detail::Random random_;
  std::vector<Integer> integers_;
  std::vector<Boolean> booleans_;
};

/// A job shop whose durations are near 10^9, with its makespan as the objective.
inline Model job_shop(std::size_t jobs, std::size_t machines) {
  constexpr Int horizon = 100'000'000'000;
  detail::Random random(jobs);
  Model model;
  const Integer makespan = model.integer(0, horizon, "makespan");
  std::vector<Disjunctive> uses(machines);
  for (std::size_t job = 0; job < jobs; ++job) {
    Expression end = 0;
    const std::size_t first = random.below(machines);
    for (std::size_t step = 0; step < machines; ++step) {
      const Integer start = model.integer(0, horizon);
      const auto duration = static_cast<Int>(500'000'000 + random.below(1'000'000'000));
      Disjunctive& machine =
          uses[(job % 2 == 0 ? first + step : first + machines - step) % machines];
      machine.starts.emplace_back(start);
      machine.durations.emplace_back(duration);
      model.add(start >= end);
      end = start + duration;
    }
    model.add(makespan >= end);
  }
  for (const Disjunctive& machine : uses) model.add(machine);
  model.minimize(makespan);
  return model;
}

/// The shortest tour through random towns.
inline Model tour(Int towns) {
  detail::Random random(7);
  Model model;
  Circuit circuit;
  for (Int town = 0; town < towns; ++town) {
    Expressions distances;
    for (Int other = 0; other < towns; ++other)
      distances.emplace_back(static_cast<Int>(random.below(20)) + (town / 3 == other / 3 ? 0 : 30));
    const Integer next = model.integer(0, towns - 1);
    const Integer leg = model.integer(0, 100);
    model.add(Element{distances, next, leg});
    model.minimize(leg);
    circuit.successors.emplace_back(next);
  }
  model.add(circuit);
  return model;
}

/// The shortest schedule of random tasks on one resource.
inline Model project(int tasks) {
  detail::Random random(3);
  Model model;
  const Integer makespan = model.integer(0, 200);
  Cumulative resource{{}, {}, {}, 7};
  for (int task = 0; task < tasks; ++task) {
    resource.starts.emplace_back(model.integer(0, 200));
    resource.durations.emplace_back(static_cast<Int>(1 + random.below(6)));
    resource.demands.emplace_back(static_cast<Int>(1 + random.below(5)));
    model.add(resource.starts.back() + resource.durations.back() <= makespan);
  }
  model.add(resource);
  model.minimize(makespan);
  return model;
}

}  // namespace proof_tests
