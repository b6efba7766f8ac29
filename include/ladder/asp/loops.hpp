// Finds the positive loops of a step, and states that their atoms must be founded.
#pragma once

#include <ladder/asp/completion.hpp>
#include <ladder/asp/founded.hpp>
#include <memory>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ladder::asp::detail {

class Loops {
 public:
  explicit Loops(const Rules& rules) : rules_(rules), components_(rules.dependencies(true)) {
    for (Index atom = 0; atom < rules.atom_count(); ++atom)
      node_of_atom_.push_back(components_.is_on_cycle(atom) ? graph_.atom_count++ : no_index);
  }

  Index atom_count() const { return graph_.atom_count; }

  /// Two atoms of one disjunction that lie on one loop, if there are any.
  std::optional<std::pair<Index, Index>> head_cycle() const {
    for (Index i = 0; i < rules_.disjunctions().size(); ++i) {
      const std::vector<Index> heads = by_component(rules_.disjunctions()[i]);
      for (std::size_t j = 1; j < heads.size(); ++j) {
        if (together(heads[j - 1], heads[j])) return std::pair(heads[j - 1], heads[j]);
      }
    }
    return std::nullopt;
  }

  /// Call it once.
  Founded constraint(Completion& completion) {
    for (Index atom = 0; atom < rules_.atom_count(); ++atom) {
      if (node_of_atom_[atom] != no_index) nodes_.push_back(completion.boolean({atom}));
    }
    for (Index rule = 0; rule < rules_.size(); ++rule) {
      const std::vector<Index> heads = by_component(rules_.heads(rule));
      if (heads.empty() || is_constant(completion.body(rule), false)) continue;
      // At most one component of the heads is the rule's own. The others see it from outside.
      std::vector<Index> inside;
      std::vector<Index> outside;
      for (const Index head : heads)
        (together(head, rules_.atom_count() + rule) ? inside : outside)
            .push_back(node_of_atom_[head]);
      if (!inside.empty()) add_recursive(completion, rule, inside);
      if (!outside.empty()) graph_.add_rule(outside, {{{condition(completion.body(rule))}}}, 1);
    }
    graph_.index(nodes_.size());
    return {std::make_shared<const LoopGraph>(std::move(graph_)), std::move(nodes_)};
  }

 private:
  bool together(Index a, Index b) const { return components_.of(a) == components_.of(b); }

  /// Those of the atoms that lie on loops.
  std::vector<Index> by_component(std::span<const Index> atoms) const {
    std::vector<Index> found;
    for (const Index atom : atoms) {
      if (node_of_atom_[atom] != no_index) found.push_back(atom);
    }
    ladder::detail::sort(found,
                         [&](Index a, Index b) { return components_.of(a) < components_.of(b); });
    return found;
  }

  Index condition(Boolean boolean) {
    const auto [entry, is_new] =
        conditions_.try_emplace(code_of(boolean), static_cast<Index>(nodes_.size()));
    if (is_new) nodes_.push_back(boolean);
    return entry->second;
  }

  /// The Boolean of a conjunction stands for all its other premises. It comes first, as it makes
  /// the most general reason.
  void add_recursive(Completion& completion, Index rule, const std::vector<Index>& heads) {
    const Rules::RuleInfo& info = rules_.info(rule);
    std::vector<LoopGraph::Link> links;
    if (info.is_conjunction && rules_.premises(rule).size() > 1)
      links.push_back({condition(completion.body(rule))});
    for (const Premise& premise : rules_.premises(rule)) {
      if (!premise.negated && together(premise.atom, rules_.atom_count() + rule)) {
        links.push_back({node_of_atom_[premise.atom], premise.weight});
      } else if (!info.is_conjunction) {
        links.push_back({condition(completion.boolean(premise)), premise.weight});
      }
    }
    graph_.add_rule(heads, links,
                    info.is_conjunction ? static_cast<Int>(links.size()) : info.bound);
  }

  const Rules& rules_;
  Components components_;
  std::vector<Index> node_of_atom_;
  std::unordered_map<Int, Index> conditions_;  // Nodes by the code of their Boolean.
  std::vector<Boolean> nodes_;
  LoopGraph graph_;
};

}  // namespace ladder::asp::detail
