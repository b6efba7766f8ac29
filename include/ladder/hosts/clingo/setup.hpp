// The clingo host before search: variables, clauses and watches for all threads.
#pragma once

#include <array>
#include <ladder/core/concepts.hpp>
#include <ladder/hosts/clingo/api.hpp>
#include <vector>

namespace ladder::detail {

/// Clauses in clingo's numbering that wait for a moment when it takes them.
class ClauseQueue {
 public:
  void push(ClauseSpan clause) {
    for (const Literal literal : clause) numbers_.push_back(literal.dimacs());
    numbers_.push_back(0);
  }

  /// Hands clauses to `add` until that returns false, and says whether it never did.
  template <class Add>
  bool drain(Add add) {
    while (next_ < numbers_.size()) {
      const std::size_t begin = next_;
      while (numbers_[next_] != 0) ++next_;
      if (!add(&numbers_[begin], next_++ - begin)) return false;
    }
    numbers_.clear();
    next_ = 0;
    return true;
  }

 private:
  std::vector<clingo_literal_t> numbers_;  // Each clause ends with 0.
  std::size_t next_ = 0;
};

/// A `ClauseSink` over `PropagateInit`. It holds constraints back until `finish`, since clingo is
/// slow to make a variable after a clause.
class ClingoSetup {
 public:
  void begin(ClingoInit init) { init_ = init; }

  Literal new_variable() { return init_.new_variable(); }

  void add_clause(ClauseSpan clause) { clauses_.push(clause); }

  void observe(Literal literal) {
    observed_.push_back(literal);
    init_.observe(literal);
  }

  /// clingo bounds sums from below, so this says that enough of the literals are false.
  void add_weight_constraint(Literal guard, std::span<const WeightedLiteral> terms,
                             std::int32_t limit) {
    // clingo treats its own implications as equivalences once the guard or the sum is decided.
    const Literal holds = guard.is_constant() ? guard : new_variable();
    if (holds != guard) add_clause(std::array{~guard, holds});
    Weights& weights = weights_.emplace_back(Weights{to_clingo(holds), -limit, {}});
    for (const WeightedLiteral& term : terms) {
      weights.terms.push_back({-term.literal.dimacs(), term.weight});
      weights.least += term.weight;
    }
  }

  void add_cost(Literal literal, std::int32_t weight, int priority) {
    costs_.push_back({{to_clingo(literal), weight}, priority});
  }

  /// Hands everything over. After a conflict clingo takes nothing more, and needs nothing more.
  void finish() {
    for (const auto& [term, priority] : costs_) init_.minimize(term, priority);
    bool consistent = clauses_.drain([&](const clingo_literal_t* clause, std::size_t size) {
      return init_.add_clause(clause, size);
    });
    for (const Weights& each : weights_)
      consistent = consistent && init_.add_weights(each.holds, each.terms, each.least);
    clauses_ = {};
    weights_ = {};
    costs_ = {};
  }

  const std::vector<Literal>& observed() const { return observed_; }

 private:
  struct Weights {
    clingo_literal_t holds;
    clingo_weight_t least;
    std::vector<clingo_weighted_literal_t> terms;
  };

  ClingoInit init_{nullptr};
  ClauseQueue clauses_;
  std::vector<Weights> weights_;
  std::vector<std::pair<clingo_weighted_literal_t, int>> costs_;
  std::vector<Literal> observed_;
};

}  // namespace ladder::detail
