// What follows from several guarded difference constraints between the same two variables.
#pragma once

#include <algorithm>
#include <ladder/core/sort.hpp>
#include <ladder/linear/difference.hpp>
#include <span>
#include <utility>
#include <vector>

namespace ladder::detail {

/// The guarded arcs, grouped by their ends.
class ParallelArcs {
 public:
  explicit ParallelArcs(std::vector<Arc> arcs) : arcs_(std::move(arcs)) {
    for (const Arc& arc : arcs_) guards_.push_back(arc.guard);
    detail::sort(guards_);
    detail::sort(arcs_, [](const Arc& a, const Arc& b) { return ends(a) < ends(b); });
  }

  /// Calls `visit` with the guards of each two arcs that form a cycle which no values satisfy.
  template <class Visit>
  void for_each_clash(Visit visit) const {
    for (const Arc& arc : arcs_) {
      const auto back = between(arc.target, arc.source);
      if (arc.source > arc.target || back.size() > max_group) continue;
      for (const Arc& other : back) {
        if (arc.weight + other.weight > 0 && arc.guard != ~other.guard)
          visit(arc.guard, other.guard);
      }
    }
  }

  /// Calls `visit` with each group that looks like a choice between durations: parallel arcs whose
  /// guards say nothing when they are false.
  template <class Visit>
  void for_each_choice(Visit visit) const {
    const auto is_reified = [&](const Arc& arc) {
      return std::ranges::binary_search(guards_, ~arc.guard);
    };
    for (std::size_t first = 0; first < arcs_.size();) {
      const auto group = between(arcs_[first].source, arcs_[first].target);
      first += group.size();
      if (group.size() > 1 && std::ranges::none_of(group, is_reified)) visit(group);
    }
  }

 private:
  static constexpr std::size_t max_group = 8;

  static std::pair<Variable, Variable> ends(const Arc& arc) { return {arc.source, arc.target}; }

  std::span<const Arc> between(Variable source, Variable target) const {
    const auto before = [&](const Arc& arc) { return ends(arc) < std::pair(source, target); };
    const auto within = [&](const Arc& arc) { return ends(arc) == std::pair(source, target); };
    const auto first = std::partition_point(arcs_.begin(), arcs_.end(), before);
    return {first, std::partition_point(first, arcs_.end(), within)};
  }

  std::vector<Arc> arcs_;
  std::vector<Literal> guards_;
};

}  // namespace ladder::detail
