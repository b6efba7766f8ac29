// `Circuit` as a formula, for its negation and for portable FlatZinc.
#pragma once

#include <ladder/modelling/functions.hpp>
#include <ladder/modelling/logic.hpp>

namespace ladder::detail::flat {

/// A walk from the first node on the cycle comes back after as many steps as the cycle has nodes,
/// and no sooner.
inline Formula meaning(const Circuit& s) {
  const Array next = s.successors;
  const auto nodes = static_cast<Int>(next.size());
  Nonlinear length = s.partial ? 0 : nodes;
  Nonlinear first;
  for (Int node = nodes - 1; s.partial && node >= 0; --node) {
    const Linear visited = s.successors[static_cast<std::size_t>(node)] != node;
    length += visited;
    first = if_then_else(visited, node, first);
  }
  Formula all;
  Nonlinear here = first;
  for (Int steps = 1; steps <= nodes; ++steps) {
    here = next[here];
    all &= implies(steps < length, here != first) && implies(steps == length, here == first);
  }
  return all;
}

}  // namespace ladder::detail::flat
