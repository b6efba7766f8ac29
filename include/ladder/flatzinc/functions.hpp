// The FlatZinc built-ins that say `result = f(arguments)`.
//
// The negation of a function propagates little. So a reified one computes the value
// wherever the function is defined, and the Boolean compares that value with the result.
#pragma once

#include <algorithm>
#include <ladder/constraints/all.hpp>
#include <ladder/flatzinc/builder.hpp>
#include <utility>
#include <vector>

namespace ladder::detail::fzn {

/// Calls `post` with the expression that the function's value goes to. `defined` gives the Boolean
/// that says whether there is a value, and `reach` limits its magnitude.
template <class Defined, class Post>
void post_function(Builder& b, Value result, Wide reach, Defined defined, Post post) {
  const Builder::Condition outer = b.condition();
  if (!outer.reified) return post(b.integer(result));
  if (reach > max_value) throw OverflowError("overflow: a reified result is limited to 64 bits");
  const Integer value = b.model().integer(-narrow(reach), narrow(reach));
  const Boolean has_value = defined();
  b.condition() = {has_value};
  post(value);
  b.condition() = outer;
  b.require_none({!has_value, b.model().reify(value != b.integer(result))});
}

inline Boolean always() { return {}; }

/// The greatest magnitude of an operand.
inline Wide reach_of(const Builder& b, const Expression& operand) {
  const Range range = b.model().range(operand);
  return std::max(-range.lb, range.ub);
}

inline Wide reach_of(const Builder& b, const Expressions& operands) {
  Wide reach = 0;
  for (const Expression& operand : operands) reach = std::max(reach, reach_of(b, operand));
  return reach;
}

inline void post_absolute(Builder& b, Values a) {
  const Expression x = b.integer(a[0]);
  post_function(b, a[1], reach_of(b, x), always,
                [&](const Expression& result) { b.require(absolute(x, result)); });
}

/// The Boolean that says that a product has a value in 64 bits.
inline Boolean product_fits(Model& model, const Expression& x, const Expression& y) {
  const Boolean is_zero = model.reify(y == 0);
  const Integer divisor = model.integer(1, max_value);
  const Integer room = model.integer(1, max_value);
  model.add(maximum({y, -y, 1}, divisor));
  model.add(quotient(max_value, divisor, room));
  return model.reify(is_zero || !model.reify(model.reify(x > room) || model.reify(-x > room)));
}

/// `result = on * value`, by linear constraints, which the relaxation and cycle detection see.
inline void require_switch(Builder& b, Boolean on, const Expression& value,
                           const Expression& result) {
  Model& model = b.model();
  const Boolean guard = b.condition().guard;
  const auto and_guard = [&](Boolean own) {
    return b.is_unconditional() ? own : !model.reify(!guard || !own);
  };
  const Range range = model.range(value);
  model.add(implies(range.lb >= 0 ? guard : and_guard(on), result <= value));
  model.add(implies(range.ub <= 0 ? guard : and_guard(on), result >= value));
  model.add(implies(and_guard(!on), result == 0));
}

inline void post_times(Builder& b, Values a) {
  const auto is_boolean = [&](Value value) { return is_binary(b.domain(value)); };
  if (b.is_constant(a[0]) || b.is_constant(a[1])) {
    const std::size_t factor = b.is_constant(a[0]) ? 0 : 1;
    return b.require(b.constant(a[factor]) * b.integer(a[1 - factor]) == b.integer(a[2]));
  }
  if (b.is_unconditional() && std::all_of(a.begin(), a.end(), is_boolean)) {
    return b.model().add(iff(!b.boolean(a[2]), !b.boolean(a[0]) || !b.boolean(a[1])));
  }
  const Expression x = b.integer(a[0]);
  const Expression y = b.integer(a[1]);
  if (!b.condition().reified && (is_boolean(a[0]) || is_boolean(a[1]))) {
    const bool is_first = is_boolean(a[0]);
    return require_switch(b, b.boolean(a[is_first ? 0 : 1]), is_first ? y : x, b.integer(a[2]));
  }
  const Wide reach = reach_of(b, x) * reach_of(b, y);
  post_function(
      b, a[2], std::min<Wide>(reach, max_value),
      [&] { return fits(reach) ? always() : product_fits(b.model(), x, y); },
      [&](const Expression& result) { b.require(product(x, y, result)); });
}

/// `Division` is `Quotient` or `Remainder`.
template <class Division>
void post_division(Builder& b, Values a) {
  const Expression x = b.integer(a[0]);
  const Expression y = b.integer(a[1]);
  post_function(
      b, a[2], reach_of(b, x), [&] { return b.model().reify(y != 0); },
      [&](const Expression& result) {
        b.require(Division{x, y, result});
      });
}

template <bool Greatest>
void post_extreme(Builder& b, const Expressions& values, Value result) {
  post_function(
      b, result, reach_of(b, values), [&] { return Boolean::constant(!values.empty()); },
      [&](const Expression& value) {
        b.require(Greatest ? maximum(values, value) : minimum(values, value));
      });
}

template <bool Greatest>
void post_extreme_of_two(Builder& b, Values a) {
  post_extreme<Greatest>(b, {b.integer(a[0]), b.integer(a[1])}, a[2]);
}

template <bool Greatest>
void post_extreme_of_array(Builder& b, Values a) {
  post_extreme<Greatest>(b, b.integers(a[1]), a[0]);
}

inline void post_element(Builder& b, Values a) {
  const Values entries = b.array(a[1]);
  const Domain places(1, static_cast<Int>(entries.size()));
  const Expression index = b.confined(a[0], places);
  // Only the stretch that the index can reach goes into the model: arrays are often large and
  // shared.
  const Domain reachable = b.domain(a[0]).intersect(places);
  Expressions values;
  std::vector<Int> constants;
  for (Int place = reachable.lb(); place <= reachable.ub(); ++place) {
    const Value entry = entries[static_cast<std::size_t>(place - 1)];
    values.push_back(b.integer(entry));
    if (b.is_constant(entry) && reachable.contains(place)) constants.push_back(b.constant(entry));
  }
  // A hole that is known before the variable is encoded costs no literal.
  if (constants.size() == reachable.size() && b.is_unconditional()) {
    b.require(member(b.integer(a[2]), Domain::of(constants)));
  }
  post_function(
      b, a[2], reach_of(b, values), [&] { return b.model().reify(member(index, places)); },
      [&](const Expression& result) {
        b.require(element(values, index - reachable.lb(), result));
      });
}

/// A chain of products covers the exponents for which a base of 2 or more can give the result.
/// For the other exponents only the bases -1, 0 and 1 have powers that are not zero or too large.
inline void require_power(Builder& b, const Expression& x, const Expression& y,
                          const Expression& result) {
  Model& model = b.model();
  const Boolean guard = b.condition().guard;
  const auto when = [&](Statement first, Statement second = any_of({always()})) {
    return !model.reify(!guard || !model.reify(std::move(first)) ||
                        !model.reify(std::move(second)));
  };
  const Range exponents = model.range(y);
  const Wide largest = reach_of(b, result);
  model.add(implies(when(y == 0), result == 1));
  Expression power = x;
  Wide reach = reach_of(b, x);
  Int chained = 0;
  for (; chained < exponents.ub && (Wide{1} << chained) <= largest; ++chained) {
    if (chained > 0) {
      reach = std::min(largest, reach * reach_of(b, x));
      const Integer next = model.integer(-narrow(reach), narrow(reach));
      model.add(implies(when(y > chained), product(power, x, next)));
      power = next;
    }
    model.add(implies(when(y == chained + 1), result == power));
  }
  if (exponents.lb >= 0 && exponents.ub <= chained) return;
  const Boolean odd = model.boolean();
  model.add(y == 2 * model.integer(exponents.lb / 2 - 1, exponents.ub / 2) + odd);
  model.add(implies(when(x == 1), result == 1));
  model.add(implies(when(x == -1), result == 1 - 2 * odd));
  model.add(implies(when(y > chained), member(x, {-1, 1})));
  model.add(implies(when(y > 0, x == 0), result == 0));
  model.add(implies(when(y < 0), x != 0));
  model.add(implies(when(y < 0, member(x, Domain(-1, 1).complement())), result == 0));
}

/// As in MiniZinc, a negative exponent gives `1 div pow(x, -y)`.
inline void post_power(Builder& b, Values a) {
  const Expression x = b.integer(a[0]);
  const Expression y = b.integer(a[1]);
  const Wide base = reach_of(b, x);
  Wide reach = 1;
  for (Int e = 0; base > 1 && e < b.model().range(y).ub && reach <= max_value; ++e) reach *= base;
  post_function(
      b, a[2], reach,
      [&] { return b.model().reify(b.model().reify(y >= 0) || b.model().reify(x != 0)); },
      [&](const Expression& result) { require_power(b, x, y, result); });
}

}  // namespace ladder::detail::fzn
