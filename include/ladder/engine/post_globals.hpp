// States a model's constraints that have a propagator of their own.
#pragma once

#include <algorithm>
#include <ladder/core/sort.hpp>
#include <ladder/engine/post_disjunctive.hpp>
#include <ladder/engine/post_distinct.hpp>
#include <ladder/engine/variable_map.hpp>
#include <ladder/propagate/builtin.hpp>
#include <ladder/propagate/table.hpp>
#include <utility>
#include <vector>

namespace ladder::detail {

template <class P>
void post(VariableMap<P>& to, Literal guard, const Product& product) {
  to.add(ProductPropagator{to.view(product.left), to.view(product.right), to.view(product.result)},
         guard);
}

/// Division by a constant is linear if the dividend is not negative.
template <class P>
bool is_plain_division(const Builder<P>& to, const View<>& dividend, const View<>& divisor) {
  return to.trail().is_fixed(divisor) && to.trail().lb(divisor) > 0 && to.trail().lb(dividend) >= 0;
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Quotient& quotient) {
  const View<> dividend = to.view(quotient.dividend);
  const View<> divisor = to.view(quotient.divisor);
  const View<> result = to.view(quotient.result);
  const Int constant = to.trail().lb(divisor);
  if (!is_plain_division(to, dividend, divisor) || !fits(Wide{constant} * result.scale())) {
    to.not_zero(guard, {divisor});
    return to.add(QuotientPropagator(dividend, divisor, result), guard);
  }
  Sum rest{dividend};
  rest.add(-constant, result);
  to.at_most_zero(guard, -rest);
  to.at_most_zero(guard, rest + (1 - constant));
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Remainder& remainder) {
  const View<> dividend = to.view(remainder.dividend);
  const View<> divisor = to.view(remainder.divisor);
  const View<> result = to.view(remainder.result);
  const Int least = std::min<Int>(to.trail().lb(dividend), 0);
  const Int most = std::max<Int>(to.trail().ub(dividend), 0);
  // Under a false guard the helpers are zero, so that they stay functions of the model's variables.
  const auto helper = [&](Int lb, Int ub) {
    const View<> made = to.engine().add_variable({lb, ub});
    to.zero(~guard, {made});
    return made;
  };
  Sum rest{dividend, -result};
  if (const Int constant = magnitude(to.trail().lb(divisor)); to.trail().is_fixed(divisor)) {
    if (constant == 0) return to.clause({~guard});
    rest.add(-constant, helper(least / constant, most / constant));
  } else {
    const Int reach = std::max(-least, most);
    const View<> multiple = helper(least, most);
    const View<> quotient = helper(-reach, reach);
    to.not_zero(guard, {divisor});
    to.add(QuotientPropagator(dividend, divisor, quotient), guard);
    to.add(ProductPropagator(quotient, divisor, multiple), guard);
    rest.add(-1, multiple);
  }
  to.zero(guard, std::move(rest));
  to.add(RemainderPropagator(dividend, divisor, result), guard);
}

template <class P>
void post_maximum(Builder<P>& to, Literal guard, std::vector<View<>> values, const View<>& result) {
  Int floor = min_value;
  for (const View<>& value : values) floor = std::max(floor, to.trail().lb(value));
  std::erase_if(values, [&](const View<>& value) { return to.trail().ub(value) < floor; });
  if (values.empty()) return to.clause({~guard});
  if (values.size() == 1) return to.zero(guard, {values[0], -result});
  for (const View<>& value : values) to.at_most_zero(guard, {value, -result});
  to.add(MaximumPropagator(std::move(values), result), guard);
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Maximum& maximum) {
  std::vector<View<>> values = to.views(maximum.values);
  post_maximum(to, guard, std::move(values), to.view(maximum.result));
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Absolute& absolute) {
  const View<> value = to.view(absolute.value);
  const View<> result = to.view(absolute.result);
  to.require(guard, result.at_least(0));
  post_maximum(to, guard, {value, -value}, result);
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Table& table) {
  translate_table(to, guard, to.views(table.values), table.rows);
}

/// Keeps `index` within `0..count-1`, and returns the places that it can take.
template <class P>
std::vector<Int> post_index(Builder<P>& to, Literal guard, const View<>& index, std::size_t count) {
  const Domain places(0, static_cast<Int>(count) - 1);
  to.member(guard, index, places);
  std::vector<Int> open;
  index.image(to.domain(index).intersect(index.preimage(places))).for_each([&](Int place) {
    open.push_back(place);
  });
  return open;
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Element& element) {
  const View<> index = to.view(element.index);
  const View<> result = to.view(element.result);
  const std::vector<Int> places = post_index(to, guard, index, element.values.size());
  std::vector<ElementPropagator::Entry> entries;
  std::vector<std::vector<Int>> constants;
  for (const Int place : places) {
    const View<> value = to.view(element.values[static_cast<std::size_t>(place)]);
    entries.push_back({to.equals(index, place), value});
    if (to.trail().is_fixed(value)) constants.push_back({place, to.trail().lb(value)});
  }
  if (constants.size() == entries.size()) {
    return translate_table(to, guard, {index, result}, std::move(constants));
  }
  for (const auto& [chosen, value] : entries) {
    if (to.trail().is_fixed(value)) {
      to.clause({~guard, ~chosen, to.equals(result, to.trail().lb(value))});
    } else {
      to.zero(to.all_of({guard, chosen}), {value, -result});
    }
  }
  to.add(ElementPropagator(std::move(entries), result), guard);
}

/// Where no two tasks can run together, the resource is a machine whose tasks may be absent. Search
/// then learns much more from literals that order the tasks than from points in time.
template <class P>
void order_exclusive_tasks(Builder<P>& to, Literal guard,
                           const std::vector<CumulativePropagator::Task>& uses, Int capacity) {
  constexpr std::size_t max_tasks = 100;
  const auto is_large = [&](const auto& use) {
    return 2 * std::max<Int>(to.trail().lb(use.demand), 1) > capacity;
  };
  if (uses.size() > max_tasks || !std::all_of(uses.begin(), uses.end(), is_large)) return;
  for_each_pair(uses.size(), [&](std::size_t i, std::size_t j) {
    std::vector<Literal> apart{~guard};
    for (const auto& [one, other] : {std::pair(uses[i], uses[j]), std::pair(uses[j], uses[i])}) {
      apart.push_back(to.literal(one.duration.at_most(0)));
      apart.push_back(to.literal(one.demand.at_most(0)));
      apart.push_back(to.reify({one.start, one.duration, -other.start}));
    }
    to.clause(apart);
  });
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Cumulative& cumulative) {
  using Use = CumulativePropagator::Task;
  const auto& trail = to.trail();
  const View<> capacity = to.view(cumulative.capacity);
  to.require(guard, capacity.at_least(0));
  std::vector<Use> uses;
  for (std::size_t i = 0; i < cumulative.starts.size(); ++i) {
    const Use use{to.view(cumulative.starts[i]), to.view(cumulative.durations[i]),
                  to.view(cumulative.demands[i])};
    to.require(guard, use.duration.at_least(0));
    to.require(guard, use.demand.at_least(0));
    if (trail.ub(use.duration) > 0 && trail.ub(use.demand) > 0) uses.push_back(use);
  }
  detail::sort(uses,
               [&](const Use& a, const Use& b) { return trail.ub(a.demand) > trail.ub(b.demand); });
  order_exclusive_tasks(to, guard, uses, trail.ub(capacity));
  to.add(CumulativePropagator(uses, capacity), guard);
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Circuit& circuit) {
  const std::vector<View<>> successors = to.views(circuit.successors);
  const auto nodes = static_cast<std::uint32_t>(successors.size());
  std::vector<CircuitPropagator::Arc> arcs;
  std::vector<std::vector<Literal>> entering(nodes);
  for (std::uint32_t from = 0; from < nodes; ++from) {
    for (const Int place : post_index(to, guard, successors[from], nodes)) {
      const CircuitPropagator::Arc arc{from, static_cast<std::uint32_t>(place),
                                       to.equals(successors[from], place)};
      if (arc.to == from && !circuit.partial && nodes > 1) {
        to.clause({~guard, ~arc.taken});
      } else {
        arcs.push_back(arc);
        entering[arc.to].push_back(arc.taken);
      }
    }
  }
  for (std::vector<Literal>& literals : entering) {
    to.at_most_one(guard, literals);
    literals.push_back(~guard);
    to.clause(literals);
  }
  to.add(CircuitPropagator(nodes, arcs), guard);
}

}  // namespace ladder::detail
