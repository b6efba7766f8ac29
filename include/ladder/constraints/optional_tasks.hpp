// Machines and resources whose tasks may be absent.
#pragma once

#include <ladder/constraints/cumulative.hpp>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {
namespace detail {

/// A view that equals `size` if the task is present, and else zero.
inline View<> size_if(Poster& to, Literal present, const View<>& size) {
  const Int least = to.trail().lb(size);
  const Int most = to.trail().ub(size);
  if (present == Literal::constant(true)) return size;
  if (least == most) return least == 0 ? size : least * to.view(present);
  const View<> result = to.variable({std::min<Int>(least, 0), std::max<Int>(most, 0)});
  to.zero(present, {result, -size});
  to.zero(~present, {result});
  return result;
}

/// The values of the tasks that are present.
inline std::vector<Int> values_if(const std::vector<Boolean>& present, const Expressions& all,
                                  const Solution& solution) {
  std::vector<Int> values;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (solution[present[i]]) values.push_back(solution[all[i]]);
  }
  return values;
}

}  // namespace detail

/// `Cumulative` on the tasks that are present. Nothing is said of the others.
struct OptionalCumulative {
  Expressions starts;            ///< When each task starts.
  Expressions durations;         ///< How long each takes.
  Expressions demands;           ///< How much each uses while it runs.
  std::vector<Boolean> present;  ///< Whether each takes part.
  Expression capacity;           ///< How much there is.

  /// @name See `GlobalConstraint`
  /// @{
  static constexpr const char* name = "optional_cumulative";

  auto operands() { return std::tie(starts, durations, demands, present, capacity); }

  void validate() const {
    if (durations.size() != starts.size() || demands.size() != starts.size() ||
        present.size() != starts.size()) {
      throw UsageError("cumulative: a task needs one duration, one demand and one Boolean");
    }
  }

  bool holds(const Solution& solution) const {
    return detail::within_capacity(detail::values_if(present, starts, solution),
                                   detail::values_if(present, durations, solution),
                                   detail::values_if(present, demands, solution),
                                   solution[capacity]);
  }

  void post(Poster& to, Literal guard) const {
    const View<> most = to.view(capacity);
    detail::post_cumulative(to, guard, uses(to), most);
  }

  void decompose(Poster& to, Literal guard) const {
    const View<> most = to.view(capacity);
    detail::decompose_cumulative(to, guard, uses(to), most);
  }
  /// @}

 private:
  /// An absent task is one that demands nothing.
  std::vector<CumulativePropagator::Task> uses(Poster& to) const {
    std::vector<CumulativePropagator::Task> all;
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const Literal is_present = to.literal(present[i]);
      View<> duration = to.view(durations[i]);
      if (to.trail().lb(duration) < 0) duration = detail::size_if(to, is_present, duration);
      all.push_back(
          {to.view(starts[i]), duration, detail::size_if(to, is_present, to.view(demands[i]))});
    }
    return all;
  }
};

/// `Disjunctive` on the tasks that are present. Nothing is said of the others.
struct OptionalDisjunctive {
  Expressions starts;            ///< When each task starts.
  Expressions durations;         ///< How long each takes.
  std::vector<Boolean> present;  ///< Whether each takes part.

  /// @name See `GlobalConstraint`
  /// @{
  static constexpr const char* name = "optional_disjunctive";

  auto operands() { return std::tie(starts, durations, present); }

  void validate() const {
    if (durations.size() != starts.size() || present.size() != starts.size()) {
      throw UsageError("disjunctive: a task needs one duration and one Boolean");
    }
  }

  bool holds(const Solution& solution) const {
    const std::vector<Int> times = detail::values_if(present, starts, solution);
    return detail::within_capacity(times, detail::values_if(present, durations, solution),
                                   std::vector<Int>(times.size(), 1), 1);
  }

  void post(Poster& to, Literal guard) const {
    std::vector<CumulativePropagator::Task> uses;
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const Literal is_present = to.literal(present[i]);
      uses.push_back({to.view(starts[i]), to.view(durations[i]), to.view(is_present)});
      to.clause({~guard, ~is_present, to.literal(uses.back().duration.at_least(0))});
    }
    detail::order_exclusive_tasks(to, guard, uses);
    detail::post_energy(to, guard, uses, View<>::constant(1));
  }
  /// @}
};

/// The tasks that are present never demand more than `capacity` at once.
inline OptionalCumulative cumulative(Expressions starts, Expressions durations, Expressions demands,
                                     std::vector<Boolean> present, Expression capacity) {
  return {std::move(starts), std::move(durations), std::move(demands), std::move(present),
          std::move(capacity)};
}

/// No two of the tasks that are present overlap.
inline OptionalDisjunctive disjunctive(Expressions starts, Expressions durations,
                                       std::vector<Boolean> present) {
  return {std::move(starts), std::move(durations), std::move(present)};
}

}  // namespace ladder
