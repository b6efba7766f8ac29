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
      for (const Corner corner : {Corner::hinted, Corner::best, Corner::lowest, Corner::highest}) {
        if (corner == Corner::hinted && !hinted_) continue;
        place(state, corner);
        if (!for_each_violation(state, [](Cause /*violated*/) { return false; })) continue;
        hinted_ = false;
        return Verdict::solution;
      }
      place(state, Corner::best);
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
  enum class Corner { hinted, best, lowest, highest };

  void place(const State& state, Corner corner) {
    values_.resize(state.store.variable_count());
    for (std::uint32_t i = 0; i < values_.size(); ++i) {
      const Variable variable = Variable::positive(i);
      const Int lb = state.trail.lb(variable);
      const Int ub = state.trail.ub(variable);
      const bool high = corner == Corner::highest ||
                        (corner != Corner::lowest && guide_.low_side(variable).negated());
      values_[i] = high ? ub : lb;
      if (const auto target = guide_.target(variable); target && corner == Corner::hinted) {
        values_[i] = state.store.domain(variable).ceil(std::clamp(*target, lb, ub));
      }
    }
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
    const Int point = target && lb <= *target && *target <= ub ? std::min(*target, ub - 1)
                                                               : Policies::Split::point(lb, ub);
    if (point < lb || point >= ub)
      throw UsageError("a split policy must return d with lb <= d < ub");
    const Bound bound = View<>(variable).at_most(point);
    state.literal(bound);
    ++state.statistics.splits;
    if constexpr (State::observed) state.observer.on_split(state.store, bound);
  }

  Guide guide_;
  std::vector<Int> values_;  // By variable.
  std::vector<Variable> open_;
  bool hinted_ = false;
};

}  // namespace ladder::detail
