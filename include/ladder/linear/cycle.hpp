// Shortcuts for bounds that creep.
//
// With `x < y` and `y < x`, each bound pushes the other up by one until a domain runs out. The
// trail shows the cycle: following each change to its newest premise leads back to the same bound.
// Adding up the constraints on the way, scaled so that the variables between them cancel, gives one
// inequality that says at once where the walk would end. For difference constraints it is
// `0 <= negative`, and only the guards are to blame.
#pragma once

#include <algorithm>
#include <ladder/core/inequality.hpp>
#include <ladder/order/trail.hpp>
#include <ladder/propagate/difference.hpp>
#include <ladder/propagate/linear.hpp>
#include <map>
#include <optional>
#include <vector>

namespace ladder::detail {

/// An inequality, and the facts under which it holds.
struct Lemma {
  Inequality inequality;
  std::vector<Fact> conditions;
};

/// An exact sum of inequalities. Operations return false if a coefficient would pass 64 bits.
class Combination {
 public:
  /// Adds `coefficient * variable` to the left side.
  void add_term(Wide coefficient, Variable variable) {
    Wide& sum = terms_[variable.index()];
    sum += variable.negated() ? -coefficient : coefficient;
    if (sum == 0) terms_.erase(variable.index());
  }
  void add_limit(Wide amount) { limit_ += amount; }

  Wide coefficient(Variable variable) const {
    const auto found = terms_.find(variable.index());
    return found == terms_.end() ? 0 : variable.negated() ? -found->second : found->second;
  }

  /// Adds multiples of both so that `variable`, positive here and negative in `other`, cancels.
  bool eliminate(Variable variable, const Combination& other) {
    const Wide common = gcd(coefficient(variable), other.coefficient(variable));
    if (coefficient(variable) <= 0 || other.coefficient(variable) >= 0) return false;
    const Wide mine = -other.coefficient(variable) / common;
    const Wide theirs = coefficient(variable) / common;
    Wide their_limit = 0;
    if (__builtin_mul_overflow(limit_, mine, &limit_) ||
        __builtin_mul_overflow(other.limit_, theirs, &their_limit) ||
        __builtin_add_overflow(limit_, their_limit, &limit_)) {
      return false;
    }
    if (mine != 1) {
      for (auto& term : terms_) term.second *= mine;
    }
    for (const auto& [index, factor] : other.terms_)
      add_term(factor * theirs, Variable::positive(index));
    return round();
  }

  /// Divides by the common divisor of the coefficients. Rounding the limit down is what refutes an
  /// equation that only fractions solve.
  bool round() {
    Wide divisor = 0;
    for (const auto& term : terms_) divisor = gcd(divisor, term.second);
    if (divisor > 1) limit_ = floor_div(limit_, divisor);
    bool small = magnitude(limit_) < Wide{1} << 124;
    for (auto& term : terms_) {
      term.second /= divisor;
      small = small && fits(term.second);
    }
    return small;
  }

  /// The sum, if its terms stay within the range of `LinearPropagator` for any 64-bit values.
  std::optional<Inequality> inequality() const {
    Inequality result{Literal(), {}, limit_};
    Wide weight = 0;
    for (const auto& [index, factor] : terms_) {
      result.views.emplace_back(Variable::positive(index), static_cast<Int>(factor));
      weight += magnitude(factor);
    }
    return weight < Wide{1} << 61 ? std::optional(result) : std::nullopt;
  }

 private:
  std::map<std::uint32_t, Wide> terms_;
  Wide limit_ = 0;
};

/// Finds the cycle behind a change, and sums it up.
template <class State, class Linears>
class CycleFinder {
 public:
  using Position = typename State::Position;

  CycleFinder(const State& trail, const Linears& linears, const DifferenceGraph& differences)
      : trail_(trail), linears_(linears), differences_(differences) {}

  /// Whether the change at `last` goes back, within the changes from `since` on, to an earlier
  /// change of the same bound. `path` then lists the changes on the way, newest first.
  bool trace(Position last, Position since, std::vector<Position>& path) const {
    path.clear();
    for (Position position = last; position != State::none && position >= since;) {
      if (position != last && trail_.change(position).variable == trail_.change(last).variable)
        return true;
      path.push_back(position);
      Position newest = State::none;
      for_each_term(trail_.change(position).cause, [&](Int /*coefficient*/, Variable variable) {
        if (variable == -trail_.change(position).variable) return;
        const Position premise = trail_.lb_before(variable, position).second;
        if (premise != State::none && (newest == State::none || premise > newest)) newest = premise;
      });
      position = newest;
    }
    return false;
  }

  /// The sum of the constraints on a traced path. With `fold`, variables that rested while the
  /// cycle went round count as constants, which lets rounding bite on the others.
  std::optional<Lemma> combine(const std::vector<Position>& path, bool fold) const {
    Lemma lemma;
    Combination total;
    for (const Position position : path) {
      const Cause cause = trail_.change(position).cause;
      Combination step;
      const Wide limit = for_each_term(cause, [&](Int coefficient, Variable variable) {
        if (fold && rested(variable, path.back()) && rested(-variable, path.back())) {
          step.add_limit(-Wide{coefficient} * trail_.lb(variable));
          lemma.conditions.emplace_back(trail_.lower(variable));
        } else {
          step.add_term(coefficient, variable);
        }
      });
      step.add_limit(limit);
      const bool is_linear = cause.kind() == Cause::Kind::linear;
      lemma.conditions.emplace_back(is_linear ? linears_.guard(cause.index())
                                              : differences_.arc(cause.index()).guard);
      if (!step.round()) return std::nullopt;
      if (position == path.front()) {
        total = std::move(step);
      } else if (!total.eliminate(trail_.change(position).variable, step)) {
        return std::nullopt;
      }
    }
    auto inequality = total.inequality();
    if (!inequality) return std::nullopt;
    lemma.inequality = std::move(*inequality);
    return lemma;
  }

 private:
  bool rested(Variable variable, Position since) const {
    return trail_.latest(variable) == State::none || trail_.latest(variable) < since;
  }

  /// Calls `visit` with the terms of the constraint behind `cause`, if any, and returns its limit.
  template <class Visit>
  Wide for_each_term(Cause cause, Visit visit) const {
    if (cause.kind() == Cause::Kind::linear) {
      for (const Summand& term : linears_.terms(cause.index()))
        visit(term.coefficient, term.variable);
      return linears_.limit(cause.index());
    }
    if (cause.kind() != Cause::Kind::difference) return 0;
    const Arc& arc = differences_.arc(cause.index());
    visit(1, arc.source);
    visit(1, -arc.target);
    return -arc.weight;
  }

  const State& trail_;
  const Linears& linears_;
  const DifferenceGraph& differences_;
};

}  // namespace ladder::detail
