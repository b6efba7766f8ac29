// The rules of one step, simplified and without disjunctions.
//
// A disjunction `a | b :- body` is shifted to `a :- body, not b` and `b :- body, not a`. That keeps
// the answer sets unless a positive loop runs through two of its atoms, which `Loops` looks for.
#pragma once

#include <algorithm>
#include <ladder/asp/lists.hpp>
#include <ladder/core/sort.hpp>
#include <ladder/model/expression.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::asp::detail {

/// A literal of a body. Each step numbers its atoms from 0.
struct Premise {
  Index atom = 0;
  bool negated = false;
  Int weight = 1;
};

/// A body holds if its true premises weigh at least `bound`.
struct Body {
  std::vector<Premise> premises;
  Int bound = 0;
  bool is_conjunction = true;  // Then each premise weighs 1, and all are needed.
};

/// Brings a body to its simplest form, and returns false if it can never hold. `a` and `not a` must
/// not cancel each other, as only one of them needs a derivation.
inline bool simplify(Body& body) {
  std::vector<Premise>& premises = body.premises;
  ladder::detail::sort(premises, [](const Premise& a, const Premise& b) {
    return std::pair(a.atom, a.negated) < std::pair(b.atom, b.negated);
  });
  std::size_t kept = 0;
  Int total = 0;
  for (const Premise premise : premises) {
    if (premise.weight == 0 || body.bound <= 0) continue;
    total = ladder::detail::checked_add(total, premise.weight);
    Premise* const last = kept == 0 ? nullptr : &premises[kept - 1];
    if (last != nullptr && last->atom == premise.atom && last->negated == premise.negated) {
      last->weight += premise.weight;
    } else {
      premises[kept++] = premise;
    }
  }
  premises.resize(kept);
  if (total < body.bound) return false;
  body.is_conjunction = std::ranges::all_of(
      premises, [&](const Premise& premise) { return total - premise.weight < body.bound; });
  if (!body.is_conjunction) return true;
  for (Premise& premise : premises) premise.weight = 1;
  body.bound = static_cast<Int>(kept);
  return std::ranges::adjacent_find(premises, {}, &Premise::atom) == premises.end();
}

class Rules {
 public:
  struct AtomInfo {
    std::optional<Boolean> boolean;  // Set by an earlier step, or by the completion.
    bool is_open = false;            // Whether it may be true without a rule.
    bool has_rules = false;
    bool is_fact = false;
  };

  /// A rule that is no choice has one head or, as an integrity constraint, none.
  struct RuleInfo {
    Int bound;
    bool is_conjunction;
    bool is_choice;
  };

  Index add_atom(std::optional<Boolean> boolean = std::nullopt) {
    atoms_.push_back({boolean});
    return atom_count() - 1;
  }

  /// `body` is simplified.
  void add(std::vector<Index> heads, const Body& body, bool is_choice) {
    ladder::detail::sort(heads);
    heads.erase(std::unique(heads.begin(), heads.end()), heads.end());
    // A rule cannot derive an atom that its body needs, or needs to be false.
    bool is_satisfied = false;
    std::erase_if(heads, [&](Index head) {
      const auto found = std::ranges::lower_bound(body.premises, head, {}, &Premise::atom);
      if (!body.is_conjunction || found == body.premises.end() || found->atom != head) return false;
      is_satisfied = is_satisfied || !found->negated;
      return true;
    });
    if (is_choice ? heads.empty() : is_satisfied) return;
    is_choice || heads.size() <= 1 ? store(heads, body, is_choice) : shift(heads, body);
  }

  Index atom_count() const { return static_cast<Index>(atoms_.size()); }
  AtomInfo& atom(Index index) { return atoms_[index]; }
  const AtomInfo& atom(Index index) const { return atoms_[index]; }

  Index size() const { return heads_.size(); }
  const RuleInfo& info(Index rule) const { return infos_[rule]; }
  std::span<const Index> heads(Index rule) const { return heads_[rule]; }
  std::span<const Premise> premises(Index rule) const { return premises_[rule]; }
  /// The heads of the rules that were shifted.
  const Lists<Index>& disjunctions() const { return disjunctions_; }

  /// What depends on what. The nodes are the atoms and then the rules; a fact depends on nothing.
  Lists<Index> dependencies(bool only_positive) const {
    return Lists<Index>::grouped(std::size_t{atom_count()} + size(), [&](auto edge) {
      for (Index rule = 0; rule < size(); ++rule) {
        for (const Index head : heads(rule)) {
          if (!atoms_[head].is_fact) edge(head, atom_count() + rule);
        }
        for (const Premise& premise : premises(rule)) {
          if (!only_positive || !premise.negated) edge(atom_count() + rule, premise.atom);
        }
      }
    });
  }

 private:
  static constexpr std::size_t max_pairwise = 8;

  void store(const std::vector<Index>& heads, const Body& body, bool is_choice) {
    premises_.push_back(body.premises);
    heads_.push_back(heads);
    infos_.push_back({body.bound, body.is_conjunction, is_choice});
    for (const Index head : heads) {
      atoms_[head].has_rules = true;
      if (!is_choice && body.premises.empty()) atoms_[head].is_fact = true;
    }
  }

  void derive(Index head, std::vector<Premise> premises) {
    const auto bound = static_cast<Int>(premises.size());
    store({head}, {std::move(premises), bound}, false);
  }

  Index either(Index a, Index b) {
    const Index result = add_atom();
    derive(result, {{a}});
    derive(result, {{b}});
    return result;
  }

  /// Helper atoms for the body and for "an earlier head" and "a later head" keep the size linear.
  void shift(const std::vector<Index>& heads, const Body& body) {
    disjunctions_.push_back(heads);
    std::vector<Premise> shared = body.premises;
    if (!body.is_conjunction || shared.size() > 1) {
      shared.assign(1, {add_atom()});
      store({shared[0].atom}, body, false);
    }
    const std::size_t count = heads.size();
    std::vector<Index> up_to = heads;
    std::vector<Index> from = heads;
    const std::size_t reach = count > max_pairwise ? 1 : count;
    for (std::size_t i = 1; reach == 1 && i + 1 < count; ++i) {
      up_to[i] = either(up_to[i - 1], heads[i]);
      from[count - 1 - i] = either(from[count - i], heads[count - 1 - i]);
    }
    for (std::size_t i = 0; i < count; ++i) {
      std::vector<Premise> premises = shared;
      for (std::size_t step = 1; step <= reach; ++step) {
        if (step <= i) premises.push_back({up_to[i - step], true});
        if (i + step < count) premises.push_back({from[i + step], true});
      }
      derive(heads[i], std::move(premises));
    }
  }

  std::vector<AtomInfo> atoms_;
  std::vector<RuleInfo> infos_;
  Lists<Index> heads_;
  Lists<Premise> premises_;
  Lists<Index> disjunctions_;
};

}  // namespace ladder::asp::detail
