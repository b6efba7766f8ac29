// Keeps the bounds on the trail and the literals of the ladders in step.
#pragma once

#include <algorithm>
#include <ladder/engine/state.hpp>

namespace ladder::detail {

template <class Policies>
class Channel {
 public:
  using State = EngineState<Policies>;

  /// For a host that pays a clause for each implied literal: of several steps that one bound takes
  /// in a row, only the last gets a literal, and a propagator's reasons count as costly.
  void imply_sparingly() { pays_per_literal_ = true; }

  /// Literal to bound. Returns false on a conflict.
  static bool read(State& state, Literal literal) {
    const auto bound = state.store.meaning(literal);
    if (!bound || state.trail.is_true(*bound)) return true;
    if (state.trail.is_false(*bound)) return state.trail.fail({literal, ~*bound});
    state.trail.push(*bound, Cause(), literal);
    return true;
  }

  /// Bounds to literals, for the changes since the last call. Requires that all true literals were
  /// read.
  void write(State& state) {
    auto& trail = state.trail;
    for (; head_ < trail.time(); ++head_) {
      const auto& change = trail.change(head_);
      const Bound bound{change.variable, change.value};
      const bool is_last = trail.latest(change.variable) == head_;
      if (change.cause.kind() != Cause::Kind::host && (is_last || !pays_per_literal_)) {
        const auto literal = is_last && makes_literal(state, bound, change.cause)
                                 ? make(state, bound)
                                 : state.store.strongest_implied(bound);
        if (literal && imply(state, *literal, change.old)) trail.label(head_, *literal);
      }
      if (!state.options.order_clauses) imply_passed(state, bound, change.old);
    }
  }

  /// Makes room for as many new literals as were given up.
  void credit(std::uint64_t literals) { made_ -= std::min(made_, literals); }

  void rewind(const State& state) { head_ = std::min(head_, state.trail.time()); }

 private:
  bool makes_literal(const State& state, Bound bound, Cause cause) const {
    const auto& role = state.roles[bound.variable.index()];
    const bool wanted = cause.is_inequality()
                            ? (pays_per_literal_ ? role.gets_literals : role.gets_cheap_literals)
                            : (pays_per_literal_ ? role.gets_costly_literals : role.gets_literals);
    return wanted && state.trail.level() > 0 && made_ < state.options.max_lazy_literals;
  }

  std::optional<Literal> make(State& state, Bound bound) {
    const std::uint64_t before = state.store.literal_count();
    const Literal literal = state.passing_literal(bound);
    made_ += state.store.literal_count() - before;
    return literal;
  }

  /// Returns false if the literal says no more than `old` did.
  static bool imply(State& state, Literal literal, Int old) {
    if (state.trail.is_true(literal) || state.store.meaning(literal)->value <= old) return false;
    state.trail.push(literal, Cause::Kind::ladder);
    return true;
  }

  /// Does the work of the binary order clauses.
  static void imply_passed(State& state, Bound bound, Int old) {
    while (const auto literal = state.store.strongest_implied(bound)) {
      const Bound passed = *state.store.meaning(*literal);
      if (passed.value <= old) return;
      imply(state, *literal, old);
      bound.value = state.trail.loosened(passed).value - 1;
    }
  }

  typename State::Position head_ = 0;
  std::uint64_t made_ = 0;
  bool pays_per_literal_ = false;
};

}  // namespace ladder::detail
