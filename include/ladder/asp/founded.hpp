// The constraint that turns solutions of the completion into answer sets.
#pragma once

#include <ladder/asp/unfounded.hpp>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder::asp::detail {

/// Each true atom of the graph has a derivation that does not rest on itself.
struct Founded {
  std::shared_ptr<const LoopGraph> graph;
  std::vector<Boolean> nodes;

  static constexpr const char* name = "founded";
  auto operands() { return std::tie(nodes); }

  /// Derives all that can be, starting from the true conditions.
  bool holds(const Solution& solution) const {
    const auto is_true = [&](Index node) {
      return (solution.values()[nodes[node].index()] != 0) != nodes[node].negated();
    };
    std::vector<Int> margins = graph->slack;
    std::vector<Index> ready;
    for (Index rule = 0; rule < margins.size(); ++rule) {
      for (const LoopGraph::Link& premise : graph->premises[rule]) {
        if (premise.to < graph->atom_count || !is_true(premise.to)) margins[rule] -= premise.weight;
      }
      if (margins[rule] >= 0) ready.push_back(rule);
    }
    std::vector<bool> derived(graph->atom_count);
    for (std::size_t next = 0; next < ready.size();) {
      for (const Index head : graph->heads[ready[next++]]) {
        if (derived[head] || !is_true(head)) continue;
        derived[head] = true;
        for (const LoopGraph::Link& use : graph->uses[head]) {
          if (margins[use.to] < 0 && margins[use.to] + use.weight >= 0) ready.push_back(use.to);
          margins[use.to] += use.weight;
        }
      }
    }
    for (Index atom = 0; atom < graph->atom_count; ++atom) {
      if (is_true(atom) && !derived[atom]) return false;
    }
    return true;
  }

  void post(Poster& to, Literal guard) const {
    to.add(UnfoundedSetPropagator(graph, literals(to)), guard);
  }

  /// Without a propagator: each atom gets a rank, and counts only for heads of a higher one.
  void decompose(Poster& to, Literal guard) const {
    const std::vector<Literal> truths = literals(to);
    std::vector<View<>> ranks;
    for (Index atom = 0; atom < graph->atom_count; ++atom)
      ranks.emplace_back(to.variable(Domain(1, graph->atom_count)));
    for (Index atom = 0; atom < graph->atom_count; ++atom) {
      std::vector<Literal> ways{~guard, ~truths[atom]};
      for (const Index rule : graph->supports[atom]) {
        Sum excess({}, -graph->slack[rule]);
        for (const auto& [node, weight] : graph->premises[rule]) {
          const Literal earlier = node < graph->atom_count
                                      ? to.reify(Sum({ranks[node], -ranks[atom]}, 1))
                                      : Literal::constant(true);
          excess.add(weight, to.view(~to.all_of({truths[node], earlier})));
        }
        ways.push_back(to.reify(std::move(excess)));
      }
      to.clause(ways);
    }
  }

 private:
  std::vector<Literal> literals(Poster& to) const {
    std::vector<Literal> all;
    all.reserve(nodes.size());
    for (const Boolean node : nodes) all.push_back(to.literal(node));
    return all;
  }
};

}  // namespace ladder::asp::detail
