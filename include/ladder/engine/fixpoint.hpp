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
#include <ladder/engine/long_sums.hpp>
#include <ladder/engine/notifier.hpp>
#include <ladder/engine/propagators.hpp>
#include <ladder/linear/arc_order.hpp>
#include <vector>

namespace ladder::detail {

template <class Policies>
class Fixpoint {
 public:
  using State = EngineState<Policies>;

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
    if (state.trail.level() == 0)
      sums_.add(state.linears, watcher.index(), state.trail, next_change_);
    for (const View<>& view : inequality.views) agenda_.watch(view.variable(), watcher);
    agenda_.watch(inequality.guard, watcher);
    agenda_.wake(watcher);
  }

  /// The newest of the state's propagators starts to listen.
  void add_propagator(State& state, const Subscription& subscription) {
    const auto index = static_cast<std::uint32_t>(state.propagators.size() - 1);
    PostedPropagator& propagator = state.propagators.back();
    notifier_.add(state.trail, propagator.body(), index, subscription);
    if (subscription.always) return pacers_.push_back({index, unlimited});
    const Watcher watcher(Watcher::lane_of(subscription.effort), index);
    for (const Variable variable : subscription.variables) agenda_.watch(variable, watcher);
    for (const Literal literal : subscription.literals) agenda_.watch(literal, watcher);
    agenda_.watch(propagator.guard(), watcher);
    agenda_.wake(watcher);
  }

  bool guards_difference(Literal guard) const {
    const auto watchers = agenda_.watchers(guard);
    return std::any_of(watchers.begin(), watchers.end(),
                       [](Watcher each) { return each.lane() == Watcher::arc; });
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

  /// Gives each essential propagator the last word on a solution to be, since it has missed its
  /// turn if a creeping bound was ignored. Returns false on a conflict.
  bool confirm(State& state) {
    const std::uint64_t before = state.trail.work();
    for (std::uint32_t i = 0; i < state.propagators.size() && state.trail.work() == before; ++i) {
      if (!state.propagators[i].is_redundant() && !run_propagator(state, i, true)) return false;
    }
    return true;
  }

  /// Runs to a conflict, to the fixpoint, or until it has implied a literal.
  bool run(State& state) {
    const std::size_t known = state.trail.literals().size();
    for (;;) {
      if (!read_literals(state)) return failed(state);
      if (state.trail.level() == 0 && !sweep(state)) return failed(state);
      if (!run_linear(state)) {
        if (label_on_conflict_) channel_.write(state);
        return failed(state);
      }
      channel_.write(state);
      if (!falsify_guards(state)) return failed(state);
      review(state, true);
      notifier_.catch_up(state.trail, state.propagators);
      if (state.trail.level() == 0) commit_root(state);
      if (state.trail.literals().size() > known) return true;
      for (const std::uint64_t before = state.trail.work(); state.trail.work() == before;) {
        const auto next = next_propagator(state);
        if (!next) return true;
        if (!run_propagator(state, *next, false)) return false;
      }
    }
  }

  /// For a host that pays a clause for each implied literal.
  void imply_sparingly() {
    channel_.imply_sparingly();
    label_on_conflict_ = false;
  }

  /// Undoes the trail, and forgets all work on that part of it.
  void backtrack(State& state, std::uint32_t level) {
    if (!sums_.empty()) sums_.undo(state.trail, state.trail.time_at(level), next_change_);
    state.trail.backtrack(level);
    next_literal_ = std::min(next_literal_, state.trail.literals().size());
    next_change_ = std::min(next_change_, state.trail.time());
    agenda_.clear();
    violated_.clear();
    channel_.rewind(state);
    audit_.rewind(state);
    creep_.restart(state);
  }

 private:
  /// A propagator that runs at each fixpoint, and the work done before its last run.
  struct Pacer {
    std::uint32_t propagator;
    std::uint64_t seen;
  };

  void review(State& state, bool consistent, const PostedPropagator* author = nullptr) {
    if constexpr (State::observed || !Basic<Policies>) {
      if (!Audit<Policies>::wanted(state)) return;
      consistent ? audit_.review(state, author) : audit_.review_failure(state, author);
    }
  }

  bool failed(State& state) {
    review(state, false);
    return false;
  }

  /// Takes many new constraints in an order that spares a chain of them its quadratic time.
  bool sweep(State& state) {
    constexpr std::size_t many = 64;
    if (state.options.strength < Strength::bounds) return true;
    if (const auto arcs = agenda_.queue(Watcher::arc).items(); arcs.size() > many) {
      const auto order =
          post_order(state.differences, arcs, state.trail, state.store.variable_count());
      for (std::size_t i = order.size(); i-- > 0;) {
        for (const Arc& arc : state.differences.leaving(order[i])) {
          if (!follow_arc(state, arc, state.trail.lb(arc.source), true)) return false;
        }
      }
    }
    // There and back again. They stay in the queue, which deals with those that are violated.
    const auto linears = agenda_.queue(Watcher::linear).items();
    for (std::size_t i = 0; linears.size() > many && i < 2 * linears.size(); ++i)
      state.linears.propagate(linears[std::min(i, 2 * linears.size() - 1 - i)], state.trail);
    return true;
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
        const Outcome outcome = sums_.has(index)
                                    ? sums_.propagate(state.linears, index, state.trail, tighten)
                                    : state.linears.propagate(index, state.trail, tighten);
        if (outcome == Outcome::violated &&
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
    sums_.follow(state.trail.change(position));
    if (state.trail.latest(variable) != position) return true;
    const Advice advice = creep_.inspect(
        state, position,
        [&](const Inequality& lemma, Origin origin) { add_linear(state, lemma, origin); });
    if (advice != Advice::follow) return advice == Advice::ignore;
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

  std::optional<std::uint32_t> next_propagator(const State& state) {
    for (const Watcher::Lane lane : {Watcher::low, Watcher::medium, Watcher::high}) {
      if (!agenda_.queue(lane).empty()) return agenda_.queue(lane).pop();
    }
    for (Pacer& pacer : pacers_) {
      if (std::exchange(pacer.seen, state.trail.work()) != state.trail.work())
        return pacer.propagator;
    }
    return std::nullopt;
  }

  bool run_propagator(State& state, std::uint32_t index, bool is_final) {
    PostedPropagator& propagator = state.propagators[index];
    auto& trail = state.trail;
    if (!trail.is_true(propagator.guard()) || propagator.sits_out()) return true;
    const std::uint64_t before = trail.work();
    trail.set_context(propagator.guard(), propagator.origin(), index);
    const bool consistent =
        propagator.body().propagate(trail) &&
        (!is_final || trail.work() != before || propagator.body().final_check(trail));
    trail.set_context(Literal(), no_origin);
    propagator.record(!consistent || trail.work() != before);
    review(state, consistent, &propagator);
    return consistent;
  }

  /// Bounds at level 0 become the domains, and need no history.
  void commit_root(State& state) {
    if (state.proof != nullptr) state.proof->on_root();
    for (typename State::Position position = 0; position < state.trail.time(); ++position) {
      const auto& change = state.trail.change(position);
      if (state.trail.latest(change.variable) == position)
        state.store.restrict({change.variable, change.value});
    }
    state.trail.forget_history();
    notifier_.forget_history();
    sums_.forget_history();
    next_change_ = 0;
    channel_.rewind(state);
    audit_.rewind(state);
  }

  Agenda agenda_;
  Channel<Policies> channel_;
  CreepGuard<Policies> creep_;
  Audit<Policies> audit_;
  Notifier notifier_;
  LongSums sums_;
  std::vector<Pacer> pacers_;
  std::vector<Cause> violated_;  // Constraints whose guards are yet to be falsified.
  std::size_t next_literal_ = 0;
  typename State::Position next_change_ = 0;
  bool label_on_conflict_ = true;
};

}  // namespace ladder::detail
