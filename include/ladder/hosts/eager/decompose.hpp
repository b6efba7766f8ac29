// Clauses and linear constraints for the statements that the engine leaves to a propagator.
#pragma once

#include <algorithm>
#include <ladder/engine/encoder.hpp>
#include <ladder/hosts/eager/limit.hpp>
#include <vector>

namespace ladder::detail {

/// Visits a statement that the encoder has loaded, and adds what its propagator stands for.
class Decomposer {
 public:
  Decomposer(Encoder<>& encoder, const ClauseLimit& limit, Literal guard)
      : encoder_(encoder), to_(encoder.builder()), limit_(limit), guard_(guard) {}

  // The encoder already states these in full.
  void operator()(const Linear& /*statement*/) {}
  void operator()(const Clause& /*statement*/) {}
  void operator()(const Member& /*statement*/) {}
  void operator()(const Disjunctive& /*statement*/) {}
  void operator()(const Element& /*statement*/) {}
  void operator()(const Table& /*statement*/) {}

  /// Also stated in full, but a SAT solver takes long to see that a permutation uses every value.
  void operator()(const Distinct& distinct) {
    const std::vector<View<>> all = views(distinct.values);
    std::vector<Int> values;
    for (const View<>& view : all) {
      if (to_.domain(view).size() > std::min<std::uint64_t>(all.size(), to_.options().eager_domain))
        return;
      view.image(to_.domain(view)).for_each([&](Int value) { values.push_back(value); });
    }
    const Domain used = Domain::of(values);
    if (used.size() < all.size()) return to_.clause({~guard_});
    if (used.size() > all.size()) return;
    used.for_each([&](Int value) {
      std::vector<Literal> takers{~guard_};
      for (const View<>& view : all) takers.push_back(to_.equals(view, value));
      to_.clause(takers);
    });
  }

  void operator()(const Maximum& maximum) {
    reach_one_of(views(maximum.values), encoder_.view(maximum.result));
  }

  void operator()(const Absolute& absolute) {
    const View<> value = encoder_.view(absolute.value);
    reach_one_of({value, -value}, encoder_.view(absolute.result));
  }

  void operator()(const Product& product) {
    std::vector<View<>> factors = views({product.left, product.right});
    if (size(factors[0]) > size(factors[1])) std::swap(factors[0], factors[1]);
    const View<> result = encoder_.view(product.result);
    for_each_case(factors[0], std::min(size(factors[1]), size(result)), [&](Literal when, Int by) {
      Sum rest{-result};
      if (by != 0) rest.add(by, factors[1]);
      to_.zero(when, std::move(rest));
    });
  }

  void operator()(const Quotient& quotient) {
    const View<> dividend = encoder_.view(quotient.dividend);
    const View<> result = encoder_.view(quotient.result);
    const std::uint64_t each = std::min(size(dividend), size(result));
    for_each_case(encoder_.view(quotient.divisor), each, [&](Literal when, Int by) {
      if (by == 0) return to_.clause({~when});
      Sum rest{dividend};
      rest.add(-by, result);
      limit_remainder(when, dividend, rest, by);
    });
  }

  void operator()(const Remainder& remainder) {
    const View<> dividend = encoder_.view(remainder.dividend);
    const View<> result = encoder_.view(remainder.result);
    const Range range{to_.trail().lb(dividend), to_.trail().ub(dividend)};
    for_each_case(encoder_.view(remainder.divisor), size(dividend), [&](Literal when, Int by) {
      if (by == 0) return to_.clause({~when});
      const Int step = magnitude(by);
      Sum rest{dividend, -result};
      rest.add(-step, to_.engine().add_variable({range.lb / step, range.ub / step}));
      to_.zero(when, std::move(rest));
      limit_remainder(when, dividend, {result}, by);
    });
  }

  /// The load peaks where some task starts.
  void operator()(const Cumulative& cumulative) {
    const std::vector<View<>> starts = views(cumulative.starts);
    const std::vector<View<>> durations = views(cumulative.durations);
    const std::vector<View<>> demands = views(cumulative.demands);
    const View<> capacity = encoder_.view(cumulative.capacity);
    limit_.require(Wide{starts.size()} * starts.size(), to_.origin());
    for (const View<>& time : starts) {
      Sum excess{-capacity};
      for (std::size_t i = 0; i < starts.size(); ++i) {
        if (to_.trail().ub(demands[i]) <= 0) continue;
        const Literal runs = to_.all_of(
            {guard_, to_.reify({starts[i], -time}), ~to_.reify({starts[i], durations[i], -time})});
        const View<> use = to_.engine().add_variable(
            to_.trail().is_fixed(demands[i]) ? Domain::of({0, to_.trail().ub(demands[i])})
                                             : Domain(0, to_.trail().ub(demands[i])));
        to_.at_most_zero(runs, {demands[i], -use});
        excess.add(1, use);
      }
      to_.at_most_zero(guard_, std::move(excess));
    }
  }

  /// A rank grows along each arc but the one into the first node of the tour, so no other cycle
  /// can close. The encoder has given each node a predecessor.
  void operator()(const Circuit& circuit) {
    const std::vector<View<>> successors = views(circuit.successors);
    const auto nodes = static_cast<Int>(successors.size());
    Wide arcs = 0;
    std::vector<View<>> ranks;
    for (const View<>& successor : successors) {
      arcs += std::min<Wide>(size(successor), nodes);
      ranks.emplace_back(to_.engine().add_variable({1, nodes}));
    }
    limit_.require(arcs * nodes, to_.origin());
    Literal is_first = Literal::constant(true);
    for (std::size_t to = 0; to < successors.size(); ++to) {
      const auto enters = [&](std::size_t from) {
        return to_.equals(successors[from], static_cast<Int>(to));
      };
      for (std::size_t from = 0; from < successors.size(); ++from) {
        if (from == to) continue;
        to_.at_most_zero(to_.all_of({guard_, ~is_first, enters(from)}),
                         Sum({ranks[from], -ranks[to]}, 1));
      }
      is_first = circuit.partial ? to_.all_of({is_first, enters(to)}) : Literal::constant(false);
    }
  }

 private:
  std::vector<View<>> views(const Expressions& expressions) {
    std::vector<View<>> all;
    for (const Expression& expression : expressions) all.push_back(encoder_.view(expression));
    return all;
  }

  std::uint64_t size(const View<>& view) const { return to_.domain(view).size(); }

  /// The encoder has stated that no value is above `result`.
  void reach_one_of(const std::vector<View<>>& values, const View<>& result) {
    std::vector<Literal> reached{~guard_};
    for (const View<>& value : values) {
      reached.push_back(to_.new_literal());
      to_.at_most_zero(reached.back(), {result, -value});
    }
    to_.clause(reached);
  }

  /// Calls `state` with each value of the view, and a literal for it and the guard together. A case
  /// is expected to take `clauses_each`.
  template <class State>
  void for_each_case(const View<>& view, std::uint64_t clauses_each, State state) {
    // Until it is translated, a case weighs about as much as this many clauses.
    constexpr std::uint64_t least = 16;
    limit_.require(Wide{size(view)} * std::clamp<Wide>(clauses_each, least, max_value),
                   to_.origin());
    view.image(to_.domain(view)).for_each([&](Int value) {
      state(to_.all_of({guard_, to_.equals(view, value)}), value);
    });
  }

  /// `rest` has the sign of the dividend, and is nearer to zero than the divisor.
  void limit_remainder(Literal when, const View<>& dividend, const Sum& rest, Int divisor) {
    to_.at_most_zero(when, rest + (1 - magnitude(divisor)));
    to_.at_most_zero(when, -rest + (1 - magnitude(divisor)));
    to_.at_most_zero(to_.all_of({when, to_.literal(dividend.at_least(0))}), -rest);
    to_.at_most_zero(to_.all_of({when, to_.literal(dividend.at_most(0))}), rest);
  }

  Encoder<>& encoder_;
  Builder<>& to_;
  const ClauseLimit& limit_;
  Literal guard_;
};

}  // namespace ladder::detail
