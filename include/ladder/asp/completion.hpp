// Clark's completion: an atom is true if a rule derives it, and only if the body of one of its
// rules holds. Its solutions are the answer sets, unless atoms can hold each other up in a positive
// loop.
//
// Atoms are visited after what they depend on. So constants spread, and an atom that equals a body
// or another atom shares its Boolean.
#pragma once

#include <ladder/asp/components.hpp>
#include <ladder/asp/gates.hpp>
#include <ladder/asp/rules.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::asp::detail {

class Completion {
 public:
  /// States the completion, and gives each atom of `rules` its Boolean.
  Completion(Rules& rules, Gates& gates)
      : rules_(rules), gates_(gates), graph_(rules.dependencies(false)), bodies_(rules.size()) {
    fix_forced_atoms();
    const Components components(graph_);
    for (const Index node : components.post_order()) {
      if (node < rules.atom_count()) define(node);
    }
    for (Index rule = 0; rule < rules.size(); ++rule) {
      if (rules.heads(rule).empty()) body(rule, Boolean::constant(false));
    }
  }

  /// The Boolean for the body of a rule. If it has none yet and there is a `target`, it is that.
  Boolean body(Index rule, Gates::Target target = {}) {
    if (bodies_[rule]) return *bodies_[rule];
    std::vector<WeightedBoolean> terms;
    terms.reserve(rules_.premises(rule).size());
    for (const Premise& premise : rules_.premises(rule))
      terms.push_back({boolean(premise), premise.weight});
    bodies_[rule] = gates_.at_least(std::move(terms), rules_.info(rule).bound, target);
    return *bodies_[rule];
  }

  /// A premise that is needed before its atom is defined lies on a cycle, and gets a Boolean now.
  Boolean boolean(const Premise& premise) {
    if (!rules_.atom(premise.atom).boolean) anticipate(premise.atom);
    const Boolean plain = *rules_.atom(premise.atom).boolean;
    return premise.negated ? !plain : plain;
  }

 private:
  Index rule_at(Index node) const { return node - rules_.atom_count(); }

  /// The only premise, facts aside, of a rule that derives or forbids; null for any other rule.
  const Premise* sole_premise(Index rule) const {
    if (rules_.info(rule).is_choice || !rules_.info(rule).is_conjunction) return nullptr;
    const Premise* sole = nullptr;
    for (const Premise& premise : rules_.premises(rule)) {
      if (!premise.negated && rules_.atom(premise.atom).is_fact) continue;
      if (std::exchange(sole, &premise) != nullptr) return nullptr;
    }
    return sole;
  }

  /// Follows integrity constraints backwards. A grounder writes `1 { a; b } 1` with helper atoms
  /// that this fixes, so that the sums need no guards.
  void fix_forced_atoms() {
    std::vector<Index> fixed;
    const auto fix = [&](const Premise& premise, bool value) {
      if (rules_.atom(premise.atom).boolean) return;
      rules_.atom(premise.atom).boolean = Boolean::constant(value != premise.negated);
      fixed.push_back(premise.atom);
    };
    for (Index atom = 0; atom < rules_.atom_count(); ++atom) {
      if (rules_.atom(atom).is_fact) fix({atom}, true);
    }
    for (Index rule = 0; rule < rules_.size(); ++rule) {
      const Premise* premise = sole_premise(rule);
      if (premise != nullptr && rules_.heads(rule).empty()) fix(*premise, false);
    }
    while (!fixed.empty()) {
      const auto supports = graph_[fixed.back()];
      const bool value = is_constant(*rules_.atom(fixed.back()).boolean, true);
      fixed.pop_back();
      for (const Index node : supports) {
        const Index rule = rule_at(node);
        if (!value && sole_premise(rule) != nullptr) fix(*sole_premise(rule), false);
        if (!value || supports.size() > 1 || rules_.heads(rule).size() > 1) continue;
        if (!rules_.info(rule).is_conjunction) continue;
        for (const Premise& premise : rules_.premises(rule)) fix(premise, true);
      }
    }
  }

  /// Gives one Boolean to a chain of atoms of which each is just the next, or its negation.
  void anticipate(Index atom) {
    std::vector<Premise> chain;
    bool negated = false;
    for (; !rules_.atom(atom).boolean;) {
      chain.push_back({atom, negated});
      rules_.atom(atom).boolean = Boolean();  // A mark, which ends the walk if the chain is a ring.
      const Premise* next =
          graph_[atom].size() == 1 ? sole_premise(rule_at(graph_[atom][0])) : nullptr;
      if (next == nullptr) break;
      atom = next->atom;
      negated = negated != next->negated;
    }
    const bool is_known = std::ranges::find(chain, atom, &Premise::atom) == chain.end();
    const Boolean last = is_known ? *rules_.atom(atom).boolean : gates_.fresh();
    for (const Premise& link : chain)
      rules_.atom(link.atom).boolean = link.negated != negated ? !last : last;
  }

  void define(Index atom) {
    const auto supports = graph_[atom];
    std::optional<Boolean>& known = rules_.atom(atom).boolean;
    if (rules_.atom(atom).is_open) {
      if (!known) known = gates_.fresh();
    } else if (rules_.atom(atom).is_fact) {
      known = gates_.any({Boolean::constant(true)}, known);
    } else if (std::ranges::any_of(supports,
                                   [&](Index n) { return rules_.info(rule_at(n)).is_choice; })) {
      define_chosen(atom);
    } else {
      const bool equals_each = known && (supports.size() == 1 || is_constant(*known, false));
      std::vector<Boolean> bodies;
      for (const Index node : supports)
        bodies.push_back(body(rule_at(node), equals_each ? known : std::nullopt));
      known = gates_.any(std::move(bodies), known);
    }
  }

  void define_chosen(Index atom) {
    std::vector<Boolean> bodies;
    bool is_possible = false;
    for (const Index node : graph_[atom]) {
      bodies.push_back(body(rule_at(node)));
      is_possible = is_possible || !is_constant(bodies.back(), false);
    }
    std::optional<Boolean>& known = rules_.atom(atom).boolean;
    if (!known) known = is_possible ? gates_.fresh() : Boolean::constant(false);
    for (const Index node : graph_[atom]) {
      if (!rules_.info(rule_at(node)).is_choice) gates_.clause({!body(rule_at(node)), *known});
    }
    bodies.push_back(!*known);
    gates_.clause(std::move(bodies));
  }

  Rules& rules_;
  Gates& gates_;
  Lists<Index> graph_;                          // From an atom to its rules, and on to their atoms.
  std::vector<std::optional<Boolean>> bodies_;  // By rule.
};

}  // namespace ladder::asp::detail
