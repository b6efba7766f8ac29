// The order in which to push bounds along many new arcs.
//
// Taking the arcs as they come can send a wave down a whole chain for each of its links. If each
// variable has its turn after all that lead to it, one pass does the work.
#pragma once

#include <ladder/linear/difference.hpp>
#include <utility>
#include <vector>

namespace ladder::detail {

/// The ends of the arcs under true guards that `starts` lead to, each before those that lead to it,
/// as far as cycles allow.
inline std::vector<Variable> post_order(const DifferenceGraph& graph,
                                        std::span<const std::uint32_t> starts, const Context& now,
                                        std::size_t variables) {
  struct Visit {
    Variable variable;
    std::uint32_t next_arc;
  };
  std::vector<Variable> order;
  std::vector<std::uint8_t> seen(2 * variables);
  std::vector<Visit> path;
  const auto enter = [&](Variable variable) {
    if (std::exchange(seen[variable.code()], 1) == 0) path.push_back({variable, 0});
  };
  for (std::size_t i = 0; i < 2 * starts.size(); ++i) {
    enter(graph.arc(starts[i / 2] + static_cast<std::uint32_t>(i % 2)).source);
    while (!path.empty()) {
      const auto arcs = graph.leaving(path.back().variable);
      if (path.back().next_arc == arcs.size()) {
        order.push_back(path.back().variable);
        path.pop_back();
      } else if (const Arc& arc = arcs[path.back().next_arc++]; now.is_true(arc.guard)) {
        enter(arc.target);
      }
    }
  }
  return order;
}

}  // namespace ladder::detail
