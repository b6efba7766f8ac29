// From an assignment of the Booleans to values of the integers.
//
// Often the open variables can simply sit at their bounds: with difference constraints alone, the
// lower bounds always are a solution. That costs no literal. Only variables that stand in the way
// are split, and the host then decides the new literals like any others.
#pragma once

#include <algorithm>
#include <ladder/core/sort.hpp>
#include <ladder/engine/guide.hpp>
#include <ladder/engine/state.hpp>
#include <vector>

namespace ladder::detail {

template <class Policies>
class Completion {
 public:
  using State = EngineState<Policies>;

  Guide& guide() { return guide_; }
  const Guide& guide() const { return guide_; }
  /// Until the next solution, variables take their targets if they can.
  void use_hint() { hinted_ = true; }

  void forget_hints() {
    guide_.forget_targets();
    hinted_ = false;
  }

  std::span<const Int> values() const { return values_; }
  Int value(Variable variable) const {
    return variable.negated() ? -values_[variable.index()] : values_[variable.index()];
  }

  /// Requires the fixpoint. With `exhaustive`, a solution needs every variable fixed.
  Verdict complete(State& state, bool exhaustive) {
    open_.clear();
    for (std::uint32_t i = 1; i < state.store.variable_count(); ++i) {
      if ((exhaustive || state.roles[i].needs_value) &&
          !state.trail.is_fixed(Variable::positive(i))) {
        open_.push_back(Variable::positive(i));
      }
    }
    if (open_.empty()) {
      for (const Placing placing :
           {Placing::hinted, Placing::best, Placing::lowest, Placing::highest, Placing::repaired}) {
        if (placing == Placing::hinted && !hinted_) continue;
        place(state, placing);
        if (placing == Placing::repaired && !repair(state)) continue;
        if (!for_each_violation(state, [](Cause /*violated*/) { return false; })) continue;
        hinted_ = false;
        return Verdict::solution;
      }
      place(state, Placing::best);
      if (!for_each_violation(state, [&](Cause violated) { return blame(state, violated); })) {
        return Verdict::conflict;
      }
      detail::sort(open_);
      open_.erase(std::unique(open_.begin(), open_.end()), open_.end());
    }
    for (const Variable variable : open_) {
      if (!has_free_literal(state, variable)) split(state, variable);
    }
    return Verdict::refined;
  }

 private:
  static constexpr std::size_t min_repaired = 32;

  enum class Placing { hinted, best, lowest, highest, repaired };

  void place(const State& state, Placing placing) {
    values_.resize(state.store.variable_count());
    for (std::uint32_t i = 0; i < values_.size(); ++i) {
      const Variable variable = Variable::positive(i);
      const Int lb = state.trail.lb(variable);
      const Int ub = state.trail.ub(variable);
      const bool high = placing == Placing::highest ||
                        (placing != Placing::lowest && guide_.low_side(variable).negated());
      values_[i] = high ? ub : lb;
      if (magnitude(values_[i]) > far_value && avoids_far_ends(state, variable))
        values_[i] = state.store.domain(variable).ceil(std::clamp<Int>(0, lb, ub));
      if (const auto target = guide_.target(variable); target && placing == Placing::hinted) {
        values_[i] = state.store.domain(variable).ceil(std::clamp(*target, lb, ub));
      }
    }
  }

  /// Whether nothing speaks for an end of the domain that stands for no bound at all.
  bool avoids_far_ends(const State& state, Variable variable) const {
    return state.roles[variable.index()].is_far && !guide_.leans(variable);
  }

  /// Moves values until each long sum holds, which splitting would take a literal a term to do. It
  /// goes by falling coefficient and does not overshoot, so that an equation can come out even.
  /// Returns whether it moved any.
  bool repair(const State& state) {
    bool moved = false;
    for (std::uint32_t i = 0; i < state.linears.size(); ++i) {
      const auto terms = state.linears.terms(i);
      if (terms.size() < min_repaired || !state.trail.is_true(state.linears.guard(i))) continue;
      Wide excess = -state.linears.limit(i);
      for (const Summand& term : terms) excess += Wide{term.coefficient} * value(term.variable);
      for (std::size_t k = 0; excess > 0 && k < 2 * terms.size(); ++k) {
        const auto [coefficient, variable] = terms[k < terms.size() ? k : 2 * terms.size() - 1 - k];
        if (state.store.domain(variable).has_holes()) continue;
        const Wide wanted = (excess + (k < terms.size() ? 0 : coefficient - 1)) / coefficient;
        const Wide step = std::min(wanted, Wide{value(variable)} - state.trail.lb(variable));
        Int& plain = values_[variable.index()];
        plain = static_cast<Int>(variable.negated() ? plain + step : plain - step);
        excess -= step * coefficient;
        moved = moved || step > 0;
      }
    }
    return moved;
  }

  /// Calls `visit` for each active constraint that the values break, while it returns true. Returns
  /// false if it was stopped.
  template <class Visit>
  bool for_each_violation(const State& state, Visit visit) const {
    const auto arcs = state.differences.arcs();
    for (std::size_t i = 0; i < arcs.size(); i += 2) {
      if (state.trail.is_true(arcs[i].guard) &&
          value(arcs[i].source) + arcs[i].weight > value(arcs[i].target) &&
          !visit(Cause(Cause::Kind::difference, i))) {
        return false;
      }
    }
    for (std::uint32_t i = 0; i < state.linears.size(); ++i) {
      if (!state.trail.is_true(state.linears.guard(i))) continue;
      Wide sum = 0;
      for (const Summand& term : state.linears.terms(i))
        sum += Wide{term.coefficient} * value(term.variable);
      if (sum > state.linears.limit(i) && !visit(Cause(Cause::Kind::linear, i))) return false;
    }
    return true;
  }

  /// Notes the open variables of a broken constraint, unless the host still has a say in it.
  /// Returns false, with a failure on the trail, if there are none.
  bool blame(State& state, Cause violated) {
    const std::size_t before = open_.size();
    bool undecided = false;
    const auto note = [&](Variable variable) {
      if (state.trail.is_fixed(variable)) return;
      open_.push_back(Variable::positive(variable.index()));
      undecided = undecided || has_free_literal(state, variable);
    };
    if (violated.kind() == Cause::Kind::linear) {
      for (const Summand& term : state.linears.terms(violated.index())) note(term.variable);
    } else {
      note(state.differences.arc(violated.index()).source);
      note(state.differences.arc(violated.index()).target);
    }
    if (open_.size() == before) return state.trail.fail(violated, state.guard(violated));
    if (undecided) open_.resize(before);
    return true;
  }

  static bool has_free_literal(const State& state, Variable variable) {
    const auto literal = state.store.strongest_implied({variable, state.trail.ub(variable)});
    return literal && !state.trail.is_true(*state.store.meaning(*literal));
  }

  void split(State& state, Variable variable) {
    const Int lb = state.trail.lb(variable);
    const Int ub = state.trail.ub(variable);
    const auto target = guide_.target(variable);
    Int point = Policies::Split::point(lb, ub);
    if (target && lb <= *target && *target <= ub) {
      point = std::min(*target, ub - 1);
    } else if (Wide{ub} - lb > far_value && avoids_far_ends(state, variable)) {
      // Outwards from zero, in steps that double.
      if (lb < 0 && ub >= 0) point = -1;
      if (lb >= 0) point = static_cast<Int>(std::min<Wide>(point, 2 * Wide{lb}));
      if (ub < 0) point = static_cast<Int>(std::max<Wide>(point, 2 * Wide{ub}));
    }
    if (point < lb || point >= ub)
      throw UsageError("a split policy must return d with lb <= d < ub");
    const Bound bound = View<>(variable).at_most(point);
    state.passing_literal(bound);
    ++state.statistics.splits;
    if constexpr (State::observed) state.observer.on_split(state.store, bound);
  }

  Guide guide_;
  std::vector<Int> values_;  // By variable.
  std::vector<Variable> open_;
  bool hinted_ = false;
};

}  // namespace ladder::detail
