// Runs the constraints until none has anything left to infer.
//
// Difference and linear constraints run first, on bounds alone. Only then do the new bounds get
// their literals, and only after those are guards falsified, so that their reasons can use the
// literals. Whenever there is a literal for the host, the host gets its turn before any costlier
// propagator.
#pragma once

#include <algorithm>
#include <ladder/engine/agenda.hpp>
#include <ladder/engine/audit.hpp>
#include <ladder/engine/channel.hpp>
#include <ladder/engine/creep.hpp>
#include <ladder/engine/propagators.hpp>
#include <vector>

namespace ladder::detail {

template <class Policies>
class Fixpoint {
 public:
  using State = EngineState<Policies>;
  using Posted = PostedPropagator<typename State::Bounds>;

  Channel<Policies>& channel() { return channel_; }
  CreepGuard<Policies>& creep_guard() { return creep_; }
  Audit<Policies>& audit() { return audit_; }

  void add_difference(State& state, const Inequality& inequality, Origin origin) {
    const Watcher watcher(Watcher::arc, state.differences.add(inequality, origin));
    agenda_.watch(inequality.guard, watcher);
    agenda_.wake(watcher);
  }

  void add_linear(State& state, const Inequality& inequality, Origin origin) {
    const Watcher watcher(Watcher::linear, state.linears.add(inequality, state.store, origin));
    for (const View<>& view : inequality.views) agenda_.watch(view.variable(), watcher);
    agenda_.watch(inequality.guard, watcher);
    agenda_.wake(watcher);
  }

  void add_propagator(Posted propagator, const Subscription& subscription) {
    const Watcher watcher(Watcher::lane_of(subscription.effort),
                          static_cast<std::uint32_t>(propagators_.size()));
    for (const Variable variable : subscription.variables) agenda_.watch(variable, watcher);
    for (const Literal literal : subscription.literals) agenda_.watch(literal, watcher);
    agenda_.watch(propagator.guard(), watcher);
    agenda_.wake(watcher);
    propagators_.push_back(std::move(propagator));
  }

  /// How far a lower bound would rise, at most, through the difference constraints under a guard.
  Int shift_under(const State& state, Literal guard) const {
    Int most = 0;
    for (const Watcher watcher : agenda_.watchers(guard)) {
      if (watcher.lane() != Watcher::arc) continue;
      const Arc& first = state.differences.arc(watcher.index());
      const Arc& arc = first.target.negated() ? state.differences.arc(first.index + 1) : first;
      most = std::max(most, state.trail.lb(arc.source) + arc.weight - state.trail.lb(arc.target));
    }
    return most;
  }

  /// If a change was ever ignored, a propagator may have missed its last turn: this gives it one.
  void make_up_for_ignored_changes() {
    for (std::uint32_t i = 0; ignored_ && i < propagators_.size(); ++i) {
      agenda_.wake(Watcher(Watcher::lane_of(propagators_[i].effort()), i));
    }
  }

  /// Runs to a conflict, to the fixpoint, or until it has implied a literal.
  bool run(State& state) {
    const std::size_t known = state.trail.literals().size();
    for (;;) {
      if (!read_literals(state)) return failed(state);
      if (!run_linear(state)) {
        if (label_on_conflict_) channel_.write(state);
        return failed(state);
      }
      channel_.write(state);
      if (!falsify_guards(state)) return failed(state);
      if (Audit<Policies>::wanted(state)) audit_.review(state);
      if (state.trail.level() == 0) commit_root(state);
      if (state.trail.literals().size() > known) return true;
      for (const auto before = state.trail.time();
           state.trail.time() == before && state.trail.literals().size() == known;) {
        Posted* const next = next_propagator();
        if (next == nullptr) return true;
        if (!run_propagator(state, *next)) return false;
      }
    }
  }

  /// For a host that pays a clause for each implied literal.
  void imply_sparingly() {
    channel_.imply_sparingly();
    label_on_conflict_ = false;
  }

  /// Forgets all work on what was undone.
  void rewind(const State& state) {
    next_literal_ = std::min(next_literal_, state.trail.literals().size());
    next_change_ = std::min(next_change_, state.trail.time());
    agenda_.clear();
    violated_.clear();
    channel_.rewind(state);
    audit_.rewind(state);
    creep_.restart(state);
  }

 private:
  bool failed(State& state) {
    if (Audit<Policies>::wanted(state)) audit_.review_failure(state);
    return false;
  }

  bool read_literals(State& state) {
    for (const auto literals = state.trail.literals(); next_literal_ < literals.size();
         ++next_literal_) {
      if (!Channel<Policies>::read(state, literals[next_literal_])) return false;
      agenda_.wake(literals[next_literal_]);
    }
    return true;
  }

  bool run_linear(State& state) {
    const bool tighten = state.options.strength >= Strength::bounds;
    for (;;) {
      if (next_change_ < state.trail.time()) {
        if (!follow_change(state, next_change_++, tighten)) return false;
      } else if (UniqueQueue& arcs = agenda_.queue(Watcher::arc); !arcs.empty()) {
        const std::uint32_t index = arcs.pop();
        for (const std::uint32_t side : {index, index + 1}) {
          const Arc& arc = state.differences.arc(side);
          if (!follow_arc(state, arc, state.trail.lb(arc.source), tighten)) return false;
        }
      } else if (UniqueQueue& linears = agenda_.queue(Watcher::linear); !linears.empty()) {
        const std::uint32_t index = linears.pop();
        if (state.linears.propagate(index, state.trail, tighten) == Outcome::violated &&
            !violate(state, {Cause::Kind::linear, index}, state.linears.guard(index))) {
          return false;
        }
      } else {
        return true;
      }
    }
  }

  bool follow_change(State& state, typename State::Position position, bool tighten) {
    using Advice = typename CreepGuard<Policies>::Advice;
    const Variable variable = state.trail.change(position).variable;
    if (state.trail.latest(variable) != position) return true;
    const Advice advice = creep_.inspect(
        state, position, [&](const Inequality& lemma) { add_linear(state, lemma, no_origin); });
    if (advice != Advice::follow) {
      ignored_ = ignored_ || advice == Advice::ignore;
      return advice == Advice::ignore;
    }
    const Int least = state.trail.lb(variable);
    for (const Arc& arc : state.differences.leaving(variable)) {
      if (!follow_arc(state, arc, least, tighten)) return false;
    }
    agenda_.wake(variable);
    return true;
  }

  bool follow_arc(State& state, const Arc& arc, Int source, bool tighten) {
    auto& trail = state.trail;
    const Bound bound{arc.target, source + arc.weight};
    if (trail.is_false(arc.guard) || trail.is_true(bound)) return true;
    const Cause cause(Cause::Kind::difference, arc.index);
    if (trail.is_false(bound)) return violate(state, cause, arc.guard);
    if (tighten && trail.is_true(arc.guard)) trail.push(bound, cause);
    return true;
  }

  bool violate(State& state, Cause cause, Literal guard) {
    if (state.trail.is_true(guard)) return state.trail.fail(cause, guard);
    if (state.options.strength >= Strength::guards) violated_.push_back(cause);
    return true;
  }

  bool falsify_guards(State& state) {
    for (const Cause cause : violated_) {
      const Literal guard = state.guard(cause);
      if (state.trail.is_true(guard)) return state.trail.fail(cause, guard);
      if (!state.trail.is_false(guard)) state.trail.push(~guard, cause);
    }
    violated_.clear();
    return true;
  }

  Posted* next_propagator() {
    for (const Watcher::Lane lane : {Watcher::low, Watcher::medium, Watcher::high}) {
      if (!agenda_.queue(lane).empty()) return &propagators_[agenda_.queue(lane).pop()];
    }
    return nullptr;
  }

  bool run_propagator(State& state, Posted& propagator) {
    const bool consistent = propagator.run(state.trail);
    if (Audit<Policies>::wanted(state)) {
      const typename Audit<Policies>::Suspect suspect{
          [&](auto& scratch) { return propagator.propagate(scratch); }, propagator.subscription()};
      consistent ? audit_.review(state, &suspect) : audit_.review_failure(state, &suspect);
    }
    return consistent;
  }

  /// Bounds at level 0 become the domains, and need no history.
  void commit_root(State& state) {
    for (typename State::Position position = 0; position < state.trail.time(); ++position) {
      const auto& change = state.trail.change(position);
      if (state.trail.latest(change.variable) == position)
        state.store.restrict({change.variable, change.value});
    }
    state.trail.forget_history();
    next_change_ = 0;
    channel_.rewind(state);
    audit_.rewind(state);
  }

  Agenda agenda_;
  Channel<Policies> channel_;
  CreepGuard<Policies> creep_;
  Audit<Policies> audit_;
  std::vector<Posted> propagators_;
  std::vector<Cause> violated_;  // Constraints whose guards are yet to be falsified.
  std::size_t next_literal_ = 0;
  typename State::Position next_change_ = 0;
  bool ignored_ = false;
  bool label_on_conflict_ = true;
};

}  // namespace ladder::detail
