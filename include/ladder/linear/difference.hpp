// Constraints `guard -> target >= source + weight`, kept as a graph.
//
// Scheduling models consist of little else, so they get a path of their own: a raised bound is
// pushed along its variable's arcs with no queue of constraints, which makes the trail a
// Bellman-Ford search. Each constraint is two arcs, since it also reads
// `-source >= -target + weight`.
#pragma once

#include <array>
#include <ladder/core/inequality.hpp>
#include <ladder/core/lists.hpp>
#include <ladder/order/trail.hpp>
#include <ladder/propagate/explanation.hpp>
#include <span>
#include <vector>

namespace ladder::detail {

/// `guard -> target >= source + weight`.
struct Arc {
  Int weight;
  Variable source;
  Variable target;
  Literal guard;
  std::uint32_t index;  // The mirrored arc has `index ^ 1`.
};

class DifferenceGraph {
 public:
  /// Whether the inequality has two unit terms, with numbers small enough for plain 64-bit sums.
  template <class State>
  static bool accepts(const Inequality& inequality, const State& trail) {
    constexpr Int small = Int{1} << 61;
    const auto is_unit = [&](const View<>& view) {
      return view.scale() == 1 && view.offset() == 0 && trail.lb(view) > -small &&
             trail.ub(view) < small;
    };
    const auto& views = inequality.views;
    return views.size() == 2 && is_unit(views[0]) && is_unit(views[1]) &&
           magnitude(inequality.limit) < small;
  }

  /// Returns the index of the first of the two arcs. Requires `accepts`.
  std::uint32_t add(const Inequality& inequality, Origin origin) {
    const auto index = static_cast<std::uint32_t>(arcs_.size());
    for (std::uint32_t side = 0; side < 2; ++side) {
      const Arc arc{-static_cast<Int>(inequality.limit), inequality.views[side].variable(),
                    -inequality.views[1 - side].variable(), inequality.guard, index + side};
      arcs_.push_back(arc);
      leaving_.add(arc.source.code(), arc);
    }
    origins_.push_back(origin);
    return index;
  }

  std::span<const Arc> arcs() const { return arcs_; }
  const Arc& arc(std::uint32_t index) const { return arcs_[index]; }
  Origin origin(std::uint32_t index) const { return origins_[index / 2]; }

  /// Copies of the arcs, so that one variable's lie together in memory.
  std::span<const Arc> leaving(Variable source) const { return leaving_[source.code()]; }

  /// The two bounds, from before `time`, that violate the arc.
  template <class Explanation, class State>
  std::array<Premise, 2> explain_violation(std::uint32_t index, const State& trail,
                                           std::uint32_t time) const {
    const Arc& violated = arcs_[index];
    const auto [least, least_at] = trail.lb_before(violated.source, time);
    const auto [negated_most, most_at] = trail.lb_before(-violated.target, time);
    std::array premises{Premise{1, {violated.source, least}, least_at},
                        Premise{1, {-violated.target, negated_most}, most_at}};
    Explanation::relax(std::span<Premise>(premises), least + violated.weight + negated_most - 1,
                       trail);
    return premises;
  }

 private:
  std::vector<Arc> arcs_;
  Lists<Arc> leaving_;  // By signed variable.
  std::vector<Origin> origins_;
};

}  // namespace ladder::detail
