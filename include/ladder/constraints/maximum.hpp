// Bounds of `result <= max(values)`: some value has to reach the result.
//
// The other half of a maximum, `value <= result` for each value, is linear. An absolute value is
// the maximum of a view and its negation.
#pragma once

#include <algorithm>
#include <ladder/constraints/linear.hpp>
#include <utility>
#include <vector>

namespace ladder {

/// Caps the result at the greatest upper bound, and raises the last value that can reach it.
class MaximumPropagator {
 public:
  /// The constraint `result <= max(values)`. Requires at least one value.
  MaximumPropagator(std::vector<View<>> values, View<> result)
      : values_(std::move(values)), result_(result) {}

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::low;
    subscription.on_lower(result_);
    for (const View<>& value : values_) subscription.on_upper(value);
  }

  /// See `Propagator`.
  bool propagate(Context& context) {
    const View<>* best = nullptr;
    Int most = min_value;
    Int runner_up = min_value;
    for (const View<>& value : values_) {
      const Int ub = context.ub(value);
      runner_up = std::max(runner_up, std::min(most, ub));
      if (ub > most) best = &value;
      most = std::max(most, ub);
    }
    const Int least = context.lb(result_);
    if (most < context.ub(result_)) {
      const Int cap = std::max(most, least - 1);
      if (!context.tighten(result_.at_most(cap), all_at_most(cap, nullptr))) return false;
    }
    if (runner_up >= least || context.lb(*best) >= least) return true;
    all_at_most(least - 1, best).emplace_back(context.lower(result_));
    return context.tighten(best->at_least(least), facts_);
  }

 private:
  std::vector<Fact>& all_at_most(Int cap, const View<>* except) {
    facts_.clear();
    for (const View<>& value : values_) {
      if (&value != except) facts_.emplace_back(value.at_most(cap));
    }
    return facts_;
  }

  std::vector<View<>> values_;
  View<> result_;
  std::vector<Fact> facts_;
};

namespace detail {

/// Search chooses a value that reaches the result. What is left is linear, so a cycle through the
/// maximum is summed up like any other.
inline void choose_maximum(Poster& to, Literal guard, const std::vector<View<>>& values,
                           const View<>& result) {
  std::vector<Literal> reached{~guard};
  for (const View<>& value : values) reached.push_back(to.reify({result, -value}));
  to.clause(reached);
}

inline void post_maximum(Poster& to, Literal guard, std::vector<View<>> values,
                         const View<>& result) {
  Int floor = min_value;
  for (const View<>& value : values) floor = std::max(floor, to.trail().lb(value));
  std::erase_if(values, [&](const View<>& value) { return to.trail().ub(value) < floor; });
  if (values.empty()) return to.clause({~guard});
  if (values.size() == 1) return to.zero(guard, {values[0], -result});
  for (const View<>& value : values) to.at_most_zero(guard, {value, -result});
  // The propagator alone would go round a cycle one value at a time.
  constexpr std::uint64_t large_domain = 1 << 14;
  if (to.is_eager() || to.domain(result).size() > large_domain)
    choose_maximum(to, guard, values, result);
  if (!to.is_eager()) to.add(MaximumPropagator(std::move(values), result), guard);
}

}  // namespace detail

/// The meaning and the encoding of `Maximum`; see `GlobalConstraint` for the members.
template <>
struct Definition<Maximum> {
  static constexpr const char* name = "maximum";
  static constexpr Wide operand_limit = max_value;

  static auto operands(Maximum& s) { return std::tie(s.values, s.result); }

  static bool holds(const Maximum& s, const Solution& solution) {
    const std::vector<Int> all = detail::values_of(s.values, solution);
    return !all.empty() && *std::max_element(all.begin(), all.end()) == solution[s.result];
  }

  static void post(const Maximum& s, Poster& to, Literal guard) {
    std::vector<View<>> values = to.views(s.values);
    detail::post_maximum(to, guard, std::move(values), to.view(s.result));
  }
};

/// The meaning and the encoding of `Absolute`; see `GlobalConstraint` for the members.
template <>
struct Definition<Absolute> {
  static constexpr const char* name = "absolute";
  static constexpr Wide operand_limit = max_value;

  static auto operands(Absolute& s) { return std::tie(s.value, s.result); }

  static bool holds(const Absolute& s, const Solution& solution) {
    return detail::magnitude(solution[s.value]) == solution[s.result];
  }

  static void post(const Absolute& s, Poster& to, Literal guard) {
    const View<> value = to.view(s.value);
    const View<> result = to.view(s.result);
    to.require(guard, result.at_least(0));
    detail::post_maximum(to, guard, {value, -value}, result);
  }
};

/// `result = |value|`.
inline Absolute absolute(Expression value, Expression result) {
  return {std::move(value), std::move(result)};
}
/// `result` is the greatest of the values.
inline Maximum maximum(Expressions values, Expression result) {
  return {std::move(values), std::move(result)};
}
/// `result` is the least of the values.
inline Maximum minimum(Expressions values, Expression result) {
  for (Expression& value : values) value *= -1;
  return {std::move(values), -std::move(result)};
}
}  // namespace ladder
