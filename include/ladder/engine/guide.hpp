// Where search should look first: near a hint or the best solution, or towards the objective.
#pragma once

#include <algorithm>
#include <ladder/core/bound.hpp>
#include <optional>
#include <vector>

namespace ladder::detail {

class Guide {
 public:
  /// Low values of `variable` are good, unless an earlier call said otherwise.
  void lean(Variable variable) {
    if (at(variable).lean == 0) at(variable).lean = variable.negated() ? -1 : 1;
  }
  void aim(Variable variable, Int value) {
    at(variable).target = variable.negated() ? -value : value;
  }
  void aim(Literal literal) {
    if (literals_.size() <= literal.variable()) literals_.resize(literal.variable() + 1);
    literals_[literal.variable()] = literal;
  }

  /// Drops all targets, but not the leanings.
  void forget_targets() {
    for (Advice& advice : advice_) advice.target.reset();
    literals_.clear();
  }

  bool leans(Variable variable) const { return find(variable).lean != 0; }

  /// The plain variable or its negation, whichever is better kept low.
  Variable low_side(Variable plain) const { return find(plain).lean < 0 ? -plain : plain; }

  std::optional<Int> target(Variable variable) const {
    const auto value = find(variable).target;
    return value && variable.negated() ? std::optional(-*value) : value;
  }

  /// The better sign of a literal that stands for `meaning`, if that is a bound.
  std::optional<Literal> phase(Literal literal, std::optional<Bound> meaning) const {
    if (!meaning) {
      const bool known =
          literal.variable() < literals_.size() && !literals_[literal.variable()].is_constant();
      return known ? std::optional(literals_[literal.variable()]) : std::nullopt;
    }
    if (const auto value = target(meaning->variable))
      return *value >= meaning->value ? literal : ~literal;
    const int lean = find(meaning->variable).lean;
    if (lean == 0) return std::nullopt;
    return (lean < 0) != meaning->variable.negated() ? literal : ~literal;
  }

 private:
  struct Advice {
    std::optional<Int> target;
    int lean = 0;  // 1 if low values are good, -1 if high ones are.
  };

  Advice& at(Variable variable) {
    if (advice_.size() <= variable.index()) advice_.resize(variable.index() + 1);
    return advice_[variable.index()];
  }
  Advice find(Variable variable) const {
    return variable.index() < advice_.size() ? advice_[variable.index()] : Advice();
  }

  std::vector<Advice> advice_;     // By variable.
  std::vector<Literal> literals_;  // By Boolean variable; a constant where there is no advice.
};

}  // namespace ladder::detail
