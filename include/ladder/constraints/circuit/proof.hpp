// `Circuit` in certificates. Its meaning has to be trusted; the choice of instances does not.
#pragma once

#include <algorithm>
#include <ladder/proof/instances.hpp>
#include <ladder/proof/meaning.hpp>
#include <string>
#include <utility>
#include <vector>

namespace ladder::detail::proof {

/// The successors are a permutation, and an arc leaves each set that has some but not all of the
/// visited nodes. The set has the nodes whose parameter is 1.
inline Meaning meaning(const Smt& smt, const Circuit& s) {
  using Terms = Smt::Terms;
  const Terms next = smt(s.successors);
  const std::size_t nodes = next.size();
  const auto arc = [&](std::size_t from, std::size_t to) {
    return compare(next[from], "=", Smt::number(to));
  };
  Terms permutation{Smt::distinct(next)};
  Terms some_in;
  Terms some_out;
  Terms leaving;
  for (std::size_t node = 0; node < nodes; ++node) {
    Terms entering;
    Terms from_inside;
    for (std::size_t from = 0; from < nodes; ++from) {
      entering.push_back(arc(from, node));
      from_inside.push_back(Smt::all({compare(parameter(from), "=", "1"), arc(from, node)}));
    }
    permutation.push_back(Smt::member(next[node], {0, static_cast<Int>(nodes) - 1}));
    permutation.push_back(Smt::any(entering));
    const std::string visited = Smt::negation(arc(node, node));
    if (!s.partial && nodes > 1) permutation.push_back(visited);
    const std::string inside = compare(parameter(node), "=", "1");
    some_in.push_back(Smt::all({inside, visited}));
    some_out.push_back(Smt::all({Smt::negation(inside), visited}));
    leaving.push_back(Smt::all({Smt::negation(inside), Smt::any(from_inside)}));
  }
  const std::string splits = Smt::all({Smt::any(some_in), Smt::any(some_out)});
  return {Smt::all(permutation), Smt::implication(splits, Smt::any(leaving)), nodes};
}

/// A set that no arc can leave: what a visited node reaches, or else what cannot reach it.
inline Instances instances_for(const Smt& /*smt*/, const Circuit& s, const Case& ruled_out) {
  const std::size_t nodes = s.successors.size();
  std::vector<Domain> next;
  std::vector<std::size_t> visited;
  for (const Expression& successor : s.successors) {
    const std::size_t node = next.size();
    next.push_back(ruled_out.values(successor));
    if (!s.partial || !next[node].contains(static_cast<Int>(node))) visited.push_back(node);
  }
  if (visited.empty()) return {};
  for (const bool forwards : {true, false}) {
    std::vector<bool> is_reached(nodes);
    is_reached[visited[0]] = true;
    for (std::vector<std::size_t> open{visited[0]}; !open.empty();) {
      const std::size_t node = open.back();
      open.pop_back();
      for (std::size_t other = 0; other < nodes; ++other) {
        const auto [from, to] = forwards ? std::pair(node, other) : std::pair(other, node);
        if (is_reached[other] || !next[from].contains(static_cast<Int>(to))) continue;
        is_reached[other] = true;
        open.push_back(other);
      }
    }
    if (std::ranges::all_of(visited, [&](std::size_t node) { return bool{is_reached[node]}; }))
      continue;
    std::string set;
    for (const bool reached : is_reached) set += reached == forwards ? "1 " : "0 ";
    set.pop_back();
    return {set};
  }
  return {};
}

}  // namespace ladder::detail::proof
