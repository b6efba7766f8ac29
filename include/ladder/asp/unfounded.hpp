// Makes atoms false that could only be derived from each other: unfounded sets, by source pointers.
//
// Each atom that is not false points to a rule that can still derive it, and the pointers form no
// cycle. When a premise of such a rule turns false, the atoms that rest on it are lost. Those that
// find another rule get a new pointer, and the others are unfounded.
//
// Pointers are never undone. A new one stays valid when literals are taken back, and an atom that
// turns false keeps its old one, which is valid again by the time that the atom is. Nor can old and
// new pointers close a cycle: a new one leads only to atoms that are not lost, and from those no
// pointer led back to its own atom, which was.
#pragma once

#include <ladder/asp/loop_graph.hpp>
#include <ladder/constraints/linear.hpp>
#include <memory>
#include <utility>
#include <vector>

namespace ladder::asp::detail {

class UnfoundedSetPropagator {
 public:
  /// `literals` are those of the graph's nodes.
  UnfoundedSetPropagator(std::shared_ptr<const LoopGraph> graph, std::vector<Literal> literals)
      : graph_(std::move(graph)),
        literals_(std::move(literals)),
        states_(literals_.size(), State::sourced),
        sources_(graph_->atom_count, no_index),
        rules_(graph_->heads.size()) {}

  void subscribe(Subscription& subscription) const {
    for (Index node = 0; node < literals_.size(); ++node)
      subscription.on_true(~literals_[node], node);
  }

  /// A rule that is no source now does not become one while it lacks this premise.
  void notify(Context& context, std::uint32_t node) {
    for (const LoopGraph::Link& use : graph_->uses[node]) {
      if (rules_[use.to].sourced == 0) continue;
      weakened_.resize(count(logged_));
      weakened_.push_back(use.to);
      context.set(logged_, static_cast<Int>(weakened_.size()));
    }
  }

  bool propagate(Context& context) {
    if (started_.value() != 0 && handled_.value() == logged_.value()) return true;
    lose_sources(context);
    find_sources(context);
    const bool consistent = falsify_lost(context);
    for (const Index atom : lost_) states_[atom] = State::sourced;
    lost_.clear();
    return consistent;
  }

  void explain(const Past& /*then*/, Fact /*inferred*/, std::uint32_t token,
               std::vector<Fact>& reason) const {
    for (; reasons_[token] != Literal(); ++token) reason.emplace_back(reasons_[token]);
  }

 private:
  /// Between runs, every node is `sourced`.
  enum class State : std::uint8_t { sourced, lost, in_set };

  struct RuleState {
    Int margin = 0;           // Its slack, less the weight of its false and lost premises.
    std::uint64_t visit = 0;  // The last pass that came by.
    Index sourced = 0;        // How many atoms point to it.
  };

  static std::size_t count(const Reversible& size) {
    return static_cast<std::size_t>(size.value());
  }

  bool is_false(const Context& context, Index node) const {
    return context.is_false(literals_[node]);
  }
  bool first_visit(Index rule) { return std::exchange(rules_[rule].visit, pass_) != pass_; }

  void lose(const Context& context, Index atom) {
    if (states_[atom] != State::sourced || is_false(context, atom)) return;
    states_[atom] = State::lost;
    lost_.push_back(atom);
  }

  /// A sum may have weight to spare, but that could come from atoms that rest on its head.
  void lose_heads(const Context& context, Index rule) {
    if (rules_[rule].sourced == 0 || !first_visit(rule)) return;
    for (const Index head : graph_->heads[rule]) {
      if (sources_[head] == rule) lose(context, head);
    }
  }

  void lose_sources(Context& context) {
    ++pass_;
    if (started_.value() == 0) {
      for (Index atom = 0; atom < graph_->atom_count; ++atom) lose(context, atom);
      context.set(started_, 1);
    }
    for (std::size_t i = count(handled_); i < count(logged_); ++i)
      lose_heads(context, weakened_[i]);
    context.set(handled_, logged_.value());
    for (std::size_t next = 0; next < lost_.size();) {
      for (const LoopGraph::Link& use : graph_->uses[lost_[next++]]) lose_heads(context, use.to);
    }
  }

  bool can_derive(const Context& context, Index rule) {
    Int& margin = rules_[rule].margin;
    if (!first_visit(rule)) return margin >= 0;
    margin = graph_->slack[rule];
    for (const LoopGraph::Link& premise : graph_->premises[rule]) {
      if (states_[premise.to] == State::lost || is_false(context, premise.to))
        margin -= premise.weight;
    }
    return margin >= 0;
  }

  /// Breadth first, so that few atoms rest on any one.
  void find_sources(const Context& context) {
    ++pass_;
    offers_.clear();
    for (const Index atom : lost_) {
      for (const Index rule : graph_->supports[atom]) {
        if (!can_derive(context, rule)) continue;
        offers_.emplace_back(atom, rule);
        break;
      }
    }
    for (std::size_t next = 0; next < offers_.size();) {
      const auto [atom, rule] = offers_[next++];
      if (states_[atom] == State::lost) take_source(atom, rule);
    }
  }

  void take_source(Index atom, Index rule) {
    if (sources_[atom] != no_index) --rules_[sources_[atom]].sourced;
    ++rules_[rule].sourced;
    sources_[atom] = rule;
    states_[atom] = State::sourced;
    for (const LoopGraph::Link& use : graph_->uses[atom]) {
      RuleState& user = rules_[use.to];
      if (user.visit != pass_ || user.margin >= 0) continue;
      user.margin += use.weight;
      if (user.margin < 0) continue;
      for (const Index head : graph_->heads[use.to]) offers_.emplace_back(head, use.to);
    }
  }

  /// The lost atoms are one unfounded set, but smaller sets have shorter reasons.
  bool falsify_lost(Context& context) {
    for (const Index atom : lost_) {
      if (states_[atom] != State::lost || is_false(context, atom)) continue;
      gather_set(context, atom);
      const Deferred reason{store_reason(context)};
      for (const Index member : set_) {
        if (!context.imply(~literals_[member], reason)) return false;
        states_[member] = State::sourced;
      }
    }
    return true;
  }

  /// The slack of a rule, less the weight of its premises in the set.
  Int margin_outside_set(Index rule) const {
    Int margin = graph_->slack[rule];
    for (const LoopGraph::Link& premise : graph_->premises[rule]) {
      if (states_[premise.to] == State::in_set) margin -= premise.weight;
    }
    return margin;
  }

  /// Takes in lost atoms until no rule of a member can do without the members.
  void gather_set(const Context& context, Index first) {
    ++pass_;
    set_.assign(1, first);
    states_[first] = State::in_set;
    set_rules_.clear();
    for (std::size_t next = 0; next < set_.size();) {
      for (const Index rule : graph_->supports[set_[next++]]) {
        if (first_visit(rule)) block(context, rule);
      }
    }
  }

  void block(const Context& context, Index rule) {
    Int margin = margin_outside_set(rule);
    if (margin < 0) return;
    set_rules_.push_back(rule);
    for (const LoopGraph::Link& premise : graph_->premises[rule]) {
      if (is_false(context, premise.to)) margin -= premise.weight;
    }
    for (const LoopGraph::Link& premise : graph_->premises[rule]) {
      if (margin < 0) return;
      if (states_[premise.to] != State::lost || is_false(context, premise.to)) continue;
      margin -= premise.weight;
      states_[premise.to] = State::in_set;
      set_.push_back(premise.to);
    }
  }

  /// The false premises that stop the rules from outside the set. All members share this reason.
  std::uint32_t store_reason(Context& context) {
    const std::size_t start = count(reasons_size_);
    reasons_.resize(start);
    for (const Index rule : set_rules_) {
      Int margin = margin_outside_set(rule);
      for (const LoopGraph::Link& premise : graph_->premises[rule]) {
        if (margin < 0) break;
        if (!is_false(context, premise.to)) continue;
        margin -= premise.weight;
        if (!literals_[premise.to].is_constant()) reasons_.push_back(~literals_[premise.to]);
      }
    }
    reasons_.emplace_back();
    context.set(reasons_size_, static_cast<Int>(reasons_.size()));
    return static_cast<std::uint32_t>(start);
  }

  std::shared_ptr<const LoopGraph> graph_;
  std::vector<Literal> literals_;  // By node.
  std::vector<State> states_;      // By node.
  std::vector<Index> sources_;     // By atom.
  std::vector<RuleState> rules_;
  std::vector<Index> weakened_;   // Sources that lost a premise.
  Reversible logged_;             // How many of those are not undone.
  Reversible handled_;            // How many of those were followed up.
  Reversible started_;            // Whether the atoms have sources at all.
  std::vector<Literal> reasons_;  // Each reason ends with a constant.
  Reversible reasons_size_;
  std::vector<Index> lost_;
  std::vector<std::pair<Index, Index>> offers_;  // An atom, and a rule that can derive it.
  std::vector<Index> set_;
  std::vector<Index> set_rules_;  // Those that may derive a member from outside.
  std::uint64_t pass_ = 0;
};

}  // namespace ladder::asp::detail
