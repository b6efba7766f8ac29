// Boxes in the plane that do not overlap.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/constraints/cumulative.hpp>
#include <ladder/constraints/maximum.hpp>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {
namespace detail {

/// Where boxes lie along one axis.
struct Axis {
  std::vector<View<>> starts;
  std::vector<View<>> sizes;

  /// At most zero if box `i` ends before box `j` starts.
  Sum gap(std::size_t i, std::size_t j) const { return {starts[i], sizes[i], -starts[j]}; }
};

/// Time-tabling for a resource that other constraints already keep.
struct ImpliedTimeTable : CumulativePropagator {
  using CumulativePropagator::CumulativePropagator;
  void subscribe(Subscription& subscription) const {
    CumulativePropagator::subscribe(subscription);
    subscription.redundant = true;
  }
};

/// The boxes that a line across `along` cuts fit side by side. Pairs alone see that only by search.
inline void post_shadow(Poster& to, Literal guard, const Axis& along, const Axis& across) {
  const Context& root = to.trail();
  std::vector<CumulativePropagator::Task> uses;
  std::vector<Sum> tops;
  Wide bottom = max_value;
  Wide top = min_value;
  Wide reach = 0;
  for (std::size_t i = 0; i < along.starts.size(); ++i) {
    if (root.lb(along.sizes[i]) < 0 || root.lb(across.sizes[i]) < 0) continue;
    if (root.ub(along.sizes[i]) == 0 || root.ub(across.sizes[i]) == 0) continue;
    uses.push_back({along.starts[i], along.sizes[i], across.sizes[i]});
    tops.push_back({across.starts[i], across.sizes[i]});
    bottom = std::min<Wide>(bottom, root.lb(across.starts[i]));
    top = std::max(top, tops.back().range(root).second);
    reach = std::max({reach, -Wide{root.lb(along.starts[i])}, Wide{root.ub(along.starts[i])},
                      Wide{root.ub(along.sizes[i])}, -bottom, top});
  }
  if (uses.size() < 3 || reach > max_operand / 2) return;
  // The capacity follows the highest box, as the frame is often what is minimised.
  const View<> capacity = to.variable({0, static_cast<Int>(top - bottom)});
  std::vector<View<>> heights;
  for (const Sum& each : tops) heights.push_back(to.view(each + -bottom));
  post_maximum(to, Literal(), std::move(heights), capacity);
  detail::sort(uses,
               [&](const auto& a, const auto& b) { return root.ub(a.demand) > root.ub(b.demand); });
  to.add(ImpliedTimeTable(uses, capacity), guard);
  post_energy(to, guard, uses, capacity);
}

}  // namespace detail

/// Of any two boxes, one is to the left of the other or below it.
struct Diffn {
  Expressions xs;       ///< The left side of each box.
  Expressions ys;       ///< The bottom of each box.
  Expressions widths;   ///< One for each box.
  Expressions heights;  ///< One for each box.
  /// If false, no size may be negative, and a box without area may lie anywhere. If true, the rule
  /// holds for all boxes, and is all that is said.
  bool strict = false;

  /// @name See `GlobalConstraint`
  /// @{
  static constexpr const char* name = "diffn";
  static constexpr Wide operand_limit = max_value;

  auto operands() { return std::tie(xs, ys, widths, heights); }

  void validate() const {
    if (ys.size() != xs.size() || widths.size() != xs.size() || heights.size() != xs.size()) {
      throw UsageError("diffn: a box needs two coordinates and two sizes");
    }
  }

  bool holds(const Solution& solution) const {
    const std::vector<Int> x = detail::values_of(xs, solution);
    const std::vector<Int> y = detail::values_of(ys, solution);
    const std::vector<Int> w = detail::values_of(widths, solution);
    const std::vector<Int> h = detail::values_of(heights, solution);
    const auto keeps_off = [&](std::size_t i, std::size_t j) {
      return Wide{x[i]} + w[i] <= x[j] || Wide{y[i]} + h[i] <= y[j] ||
             (!strict && (w[i] == 0 || h[i] == 0));
    };
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (!strict && (w[i] < 0 || h[i] < 0)) return false;
      for (std::size_t j = 0; j < i; ++j) {
        if (!keeps_off(i, j) && !keeps_off(j, i)) return false;
      }
    }
    return true;
  }

  void post(Poster& to, Literal guard) const {
    const Axes axes = load(to);
    for (const Literal fault : negative_sizes(to, axes)) to.clause({~guard, ~fault});
    detail::for_each_pair(xs.size(), [&](std::size_t i, std::size_t j) {
      std::vector<Literal> apart = ways_apart(to, axes, i, j);
      apart.push_back(~guard);
      to.clause(apart);
    });
    if (to.options().translate_clauses == unlimited || to.is_eager() || to.is_proving()) return;
    detail::post_shadow(to, guard, axes[0], axes[1]);
    detail::post_shadow(to, guard, axes[1], axes[0]);
  }

  void post_negation(Poster& to, Literal guard) const {
    const Axes axes = load(to);
    std::vector<Literal> faults = negative_sizes(to, axes);
    detail::for_each_pair(xs.size(), [&](std::size_t i, std::size_t j) {
      std::vector<Literal> overlap = ways_apart(to, axes, i, j);
      for (Literal& literal : overlap) literal = ~literal;
      faults.push_back(to.all_of(std::move(overlap)));
    });
    faults.push_back(~guard);
    to.clause(faults);
  }
  /// @}

 private:
  using Axes = std::array<detail::Axis, 2>;

  Axes load(Poster& to) const {
    return {{{to.views(xs), to.views(widths)}, {to.views(ys), to.views(heights)}}};
  }

  std::vector<Literal> negative_sizes(Poster& to, const Axes& axes) const {
    std::vector<Literal> faults;
    for (std::size_t i = 0; i < xs.size() && !strict; ++i) {
      for (const detail::Axis& axis : axes) faults.push_back(to.literal(axis.sizes[i].at_most(-1)));
    }
    return faults;
  }

  /// Literals of which one is true exactly when the two boxes do not overlap.
  std::vector<Literal> ways_apart(Poster& to, const Axes& axes, std::size_t i,
                                  std::size_t j) const {
    std::vector<Sum> ways;
    for (const detail::Axis& axis : axes) {
      ways.insert(ways.end(), {axis.gap(i, j), axis.gap(j, i)});
      if (!strict) ways.insert(ways.end(), {Sum{axis.sizes[i]}, Sum{axis.sizes[j]}});
    }
    const auto is_sure = [&](const Sum& way) { return way.range(to.trail()).second <= 0; };
    if (std::any_of(ways.begin(), ways.end(), is_sure)) return {Literal::constant(true)};
    std::vector<Literal> literals;
    for (Sum& way : ways) literals.push_back(to.reify(std::move(way)));
    return literals;
  }
};

/// No two boxes share any area, and no size is negative.
inline Diffn diffn(Expressions xs, Expressions ys, Expressions widths, Expressions heights) {
  return {std::move(xs), std::move(ys), std::move(widths), std::move(heights), false};
}
/// As MiniZinc's `diffn`: not even a box without area lies inside another.
inline Diffn strict_diffn(Expressions xs, Expressions ys, Expressions widths, Expressions heights) {
  return {std::move(xs), std::move(ys), std::move(widths), std::move(heights), true};
}

}  // namespace ladder
