// The part of a program in which atoms can hold each other up.
#pragma once

#include <ladder/asp/lists.hpp>
#include <ladder/core/arithmetic.hpp>
#include <vector>

namespace ladder::asp::detail {

/// Rules without negation over numbered nodes. The first nodes are atoms, which need a derivation.
/// The others are conditions, which count whenever they are true. A rule can derive any of its
/// heads once the premises that count weigh enough.
struct LoopGraph {
  struct Link {
    Index to = 0;
    Int weight = 1;
  };

  void add_rule(std::span<const Index> its_heads, std::span<const Link> its_premises, Int bound) {
    heads.push_back(its_heads);
    premises.push_back(its_premises);
    Int total = 0;
    for (const Link& premise : its_premises) total += premise.weight;
    slack.push_back(total - bound);
  }

  /// Call it after the last rule.
  void index(std::size_t node_count) {
    supports = Lists<Index>::grouped(atom_count, [&](auto add) {
      for (Index rule = 0; rule < heads.size(); ++rule) {
        for (const Index head : heads[rule]) add(head, rule);
      }
    });
    uses = Lists<Link>::grouped(node_count, [&](auto add) {
      for (Index rule = 0; rule < heads.size(); ++rule) {
        for (const Link& premise : premises[rule]) add(premise.to, Link{rule, premise.weight});
      }
    });
  }

  Index atom_count = 0;
  Lists<Index> heads;      // By rule.
  Lists<Link> premises;    // By rule, to nodes.
  std::vector<Int> slack;  // By rule: the weight that it can do without.
  Lists<Index> supports;   // By atom: the rules that have it as a head.
  Lists<Link> uses;        // By node, to the rules that have it as a premise.
};

}  // namespace ladder::asp::detail
