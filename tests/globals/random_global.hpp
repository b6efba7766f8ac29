// Seeded small models around one global constraint.
#pragma once

#include <ladder/constraints/bin_packing.hpp>
#include <ladder/constraints/cardinality.hpp>
#include <ladder/constraints/diffn.hpp>
#include <ladder/constraints/distinct_except.hpp>
#include <ladder/constraints/inverse.hpp>
#include <ladder/constraints/lex.hpp>
#include <ladder/constraints/optional_tasks.hpp>
#include <ladder/constraints/regular.hpp>
#include <ladder/constraints/value_precedence.hpp>
#include <ladder/core/random.hpp>
#include <ladder/ladder.hpp>
#include <vector>

#include "../../examples/few_positive.hpp"

namespace globals_test {

using namespace ladder;

class RandomGlobal {
 public:
  static constexpr std::uint64_t kinds = 12;

  // The seed runs through the kinds, and through plain, guarded and reified use.
  explicit RandomGlobal(std::uint64_t seed) : random_(seed) {
    const std::uint64_t use = seed / kinds % 4;
    const Boolean guard = use < 2 ? Boolean() : boolean();
    Statement made = statement(seed % kinds);
    model.add(use == 3 ? iff(guard, std::move(made)) : implies(guard, std::move(made)));
  }

  Model model;

 private:
  static constexpr std::uint64_t max_space = 100;

  Int between(Int lb, Int ub) {
    return lb + static_cast<Int>(random_.below(static_cast<std::uint64_t>(ub - lb + 1)));
  }
  std::size_t length(Int most) {
    return static_cast<std::size_t>(between(between(0, 9) == 0 ? 0 : 2, most));
  }

  Boolean boolean() {
    if (space_ > max_space) return Boolean::constant(between(0, 3) > 0);
    space_ *= 2;
    return model.boolean();
  }

  // Mostly a new variable; else a constant, or a view of an old one.
  Expression term(Int lb, Int ub) {
    if (!made_.empty() && between(0, space_ > max_space ? 2 : 9) == 0) {
      const Integer old = made_[random_.below(made_.size())];
      return between(0, 1) == 0 ? Expression(old) : between(-2, 2) * old + between(0, 2);
    }
    if (space_ > max_space || between(0, 9) == 0) return between(lb, ub);
    std::vector<Int> values{between(lb, ub)};
    for (Int value = lb; value <= ub; ++value) {
      if (between(0, 3) > 0) values.push_back(value);
    }
    space_ *= Domain::of(values).size();
    return made_.emplace_back(model.integer(Domain::of(values)));
  }

  Expressions terms(std::size_t count, Int lb, Int ub) {
    Expressions all;
    while (all.size() < count) all.push_back(term(lb, ub));
    return all;
  }

  std::vector<Int> numbers(std::size_t count, Int lb, Int ub) {
    std::vector<Int> all;
    while (all.size() < count) all.push_back(between(lb, ub));
    return all;
  }

  Expressions sizes(std::size_t count) {
    Expressions all;
    while (all.size() < count)
      all.push_back(between(0, 4) == 0 ? term(between(-1, 1), 2) : between(1, 2));
    return all;
  }

  std::vector<Boolean> booleans(std::size_t count) {
    std::vector<Boolean> all;
    while (all.size() < count) all.push_back(between(0, 1) == 0 ? boolean() : Boolean());
    return all;
  }

  Statement automaton() {
    std::vector<Transition> transitions;
    for (Int pair = 0; pair < 9; ++pair) {
      if (between(0, 4) > 0) transitions.push_back({pair / 3, pair % 3 - 1, between(0, 2)});
    }
    return regular(terms(length(5), -1, 2), transitions, 0, Domain::of(numbers(2, 0, 2)));
  }

  // Braces fix the order in which the operands are drawn.
  Statement statement(std::uint64_t kind) {
    const std::size_t n = length(4);
    const auto last = static_cast<Int>(n) - 1;
    switch (kind) {
      case 0:
        return Lex{terms(n, 0, between(1, 2)), terms(length(4), 0, between(1, 2)),
                   between(0, 1) == 0};
      case 1: return ValuePrecedence{terms(n + 1, 0, 3), numbers(length(3), 0, 3)};
      case 2: return Inverse{terms(n, between(-1, 0), last), terms(n, 0, last)};
      case 3: return automaton();
      case 4: return DistinctExcept{terms(n + 1, 0, 3), Domain::of(numbers(length(2), 0, 5))};
      case 5:
        return GlobalCardinality{terms(n + 1, 0, 2), numbers(2, 0, 3), terms(2, 0, between(1, 3))};
      case 6: return BinPacking{terms(n, 0, between(1, 2)), numbers(n, 0, 2), terms(2, 0, 4)};
      case 7: {
        const Expressions widths = sizes(n);
        return Diffn{terms(n, 0, 2), terms(n, 0, 2), widths, sizes(n), between(0, 1) == 0};
      }
      case 8: {
        const std::vector<Boolean> present = booleans(n);
        const Expressions durations = sizes(n);
        return OptionalDisjunctive{terms(n, 0, 4), durations, present};
      }
      case 9: {
        const std::vector<Boolean> present = booleans(n);
        const Expressions demands = sizes(n);
        return OptionalCumulative{terms(n, 0, 3), sizes(n), demands, present, term(2, 3)};
      }
      case 10: return example::FewPositive{terms(n + 1, -1, 2), term(0, 3)};
      default: return Cumulative{terms(n + 1, 0, 3), sizes(n + 1), sizes(n + 1), term(2, 3)};
    }
  }

  detail::Random random_;
  std::vector<Integer> made_;
  std::uint64_t space_ = 1;
};

}  // namespace globals_test
