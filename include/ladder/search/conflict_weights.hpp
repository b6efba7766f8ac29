// How many conflicts each variable took part in (Boussemart, Hemery, Lecoutre and Sais 2004).
//
// The original weighs a variable by the failures of its constraints. Here most of what fails is a
// learnt clause, so a conflict counts for the variables whose literals are in its clause.
#pragma once

#include <cstdint>
#include <ladder/order/store.hpp>
#include <span>
#include <vector>

namespace ladder::detail {

class ConflictWeights {
 public:
  /// Starts to count for a variable, with these literals for its single values.
  void add(Variable variable, std::span<const Rung> equalities) {
    if (weights_.size() <= variable.index()) weights_.resize(variable.index() + 1);
    for (const Rung rung : equalities) {
      if (owners_.size() <= rung.literal.variable()) owners_.resize(rung.literal.variable() + 1);
      owners_[rung.literal.variable()] = variable.index();
    }
  }

  template <class Store>
  void count(ClauseSpan clause, const Store& store) {
    ++conflicts_;
    for (const Literal literal : clause) {
      if (const auto bound = store.meaning(literal)) raise(bound->variable.index());
      if (literal.variable() < owners_.size()) raise(owners_[literal.variable()]);
    }
  }

  /// At least 1. Requires that the variable was added.
  std::uint64_t of(Variable variable) const { return weights_[variable.index()].value; }

 private:
  struct Weight {
    std::uint64_t value = 1;
    std::uint64_t last_conflict = 0;
  };

  void raise(std::uint32_t variable) {
    if (variable >= weights_.size() || weights_[variable].last_conflict == conflicts_) return;
    weights_[variable] = {weights_[variable].value + 1, conflicts_};
  }

  std::vector<Weight> weights_;        // By integer variable.
  std::vector<std::uint32_t> owners_;  // By Boolean variable: whose value it stands for, or 0.
  std::uint64_t conflicts_ = 0;
};

}  // namespace ladder::detail
