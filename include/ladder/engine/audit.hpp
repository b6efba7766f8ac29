// Spells out each inference with its reason, for the observer and for `Options::check_reasons`.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/engine/state.hpp>
#include <ladder/propagate/propagator.hpp>
#include <vector>

namespace ladder::detail {

template <class Policies>
class Audit {
 public:
  using State = EngineState<Policies>;
  using Bounds = typename State::Bounds;
  using Position = typename State::Position;

  /// The propagator that made the stored reasons under review.
  struct Suspect {
    std::function<bool(Bounds&)> propagate;
    Subscription subscription;
  };

  static bool wanted(const State& state) { return State::observed || state.options.check_reasons; }

  /// Goes through what was added to the trail since the last call, in order.
  void review(State& state, const Suspect* suspect = nullptr) {
    announce_literals(state);
    const auto literals = state.trail.literals();
    while (next_literal_ < literals.size() || next_change_ < state.trail.time()) {
      if (next_literal_ < literals.size() &&
          state.trail.assignment(literals[next_literal_]).time <= next_change_) {
        review_literal(state, literals[next_literal_++], suspect);
      } else {
        review_change(state, next_change_++, suspect);
      }
    }
  }

  void review_failure(State& state, const Suspect* suspect = nullptr) {
    review(state, suspect);
    const auto failure = state.trail.failure();
    collect(state, failure.cause, state.trail.time(), std::nullopt);
    if (!failure.fact.is_literal() || !failure.fact.literal().is_constant())
      facts_.push_back(failure.fact);
    verify(state, failure.cause, Literal::constant(false), suspect);
    if constexpr (State::observed)
      state.observer.on_conflict(state.store, facts_, state.origin(failure.cause));
  }

  void rewind(const State& state) {
    next_change_ = std::min(next_change_, state.trail.time());
    next_literal_ = std::min(next_literal_, state.trail.literals().size());
  }

 private:
  static constexpr int max_replay_nodes = 200;

  void announce_literals(State& state) {
    if constexpr (State::observed) {
      // Hosts number their variables upwards, so a new literal is most likely near the end.
      auto variable = state.store.sink().last().variable();
      announced_.resize(variable + 1);
      std::vector<Literal> fresh;
      for (; variable > 0 && announced_count_ < state.store.literal_count(); --variable) {
        if (announced_[variable] || !state.store.meaning(Literal::positive(variable))) continue;
        announced_[variable] = true;
        ++announced_count_;
        fresh.push_back(~Literal::positive(variable));
      }
      std::for_each(fresh.rbegin(), fresh.rend(), [&](Literal literal) {
        state.observer.on_literal(state.store, literal, *state.store.meaning(literal));
      });
    }
  }

  void review_literal(State& state, Literal literal, const Suspect* suspect) {
    const auto assignment = state.trail.assignment(literal);
    if (assignment.cause.kind() == Cause::Kind::host) {
      if constexpr (State::observed) state.observer.on_assign(state.store, literal);
      return;
    }
    if (assignment.cause.kind() == Cause::Kind::ladder) {
      facts_.assign(1, *state.store.meaning(literal));
    } else {
      collect(state, assignment.cause, assignment.time, std::nullopt);
    }
    report(state, assignment.cause, literal, suspect);
  }

  void review_change(State& state, Position position, const Suspect* suspect) {
    const auto change = state.trail.change(position);
    const Bound bound{change.variable, change.value};
    if (change.cause.kind() == Cause::Kind::host) {
      facts_.assign(1, change.literal);
    } else {
      collect(state, change.cause, position, state.trail.loosened(bound));
      if (change.cause.kind() != Cause::Kind::stored && !state.guard(change.cause).is_constant()) {
        facts_.emplace_back(state.guard(change.cause));
      }
    }
    report(state, change.cause, bound, suspect);
  }

  void report(State& state, Cause cause, Fact fact, const Suspect* suspect) {
    verify(state, cause, fact, suspect);
    if constexpr (State::observed)
      state.observer.on_inference(state.store, fact, facts_, state.origin(cause));
  }

  void collect(State& state, Cause cause, Position time, std::optional<Bound> inferred) {
    facts_.clear();
    const auto on_bound = [&](Bound bound, Position position) {
      if (position != Bounds::none && position >= time)
        throw CheckError("a reason has a bound that came later");
      facts_.emplace_back(bound);
    };
    state.for_each_premise(
        cause, time, inferred, [&](Literal literal) { facts_.emplace_back(literal); }, on_bound);
  }

  /// Assumes the reason and the opposite of the conclusion on a fresh trail, where the constraint
  /// then has to fail.
  void verify(const State& state, Cause cause, Fact conclusion, const Suspect* suspect) const {
    if (!state.options.check_reasons) return;
    for (const Fact& fact : facts_) {
      if (!state.trail.is_true(fact)) throw CheckError("a reason has a fact that is not true");
    }
    if (cause.kind() == Cause::Kind::host || cause.kind() == Cause::Kind::ladder) return;
    Bounds scratch;
    for (std::uint32_t i = 1; i < state.store.variable_count(); ++i) {
      scratch.add_variable(state.store.domain(Variable::positive(i)));
    }
    scratch.reserve(state.store.sink().last());
    const auto assume = [&](Fact fact) {
      return fact.is_literal() ? scratch.imply(fact.literal(), {})
                               : scratch.tighten(fact.bound(), {});
    };
    if (!std::all_of(facts_.begin(), facts_.end(), assume) || !assume(~conclusion)) return;
    if (!refuted(state, cause, scratch, suspect)) {
      throw CheckError("a reason does not imply what was inferred from it");
    }
  }

  static bool refuted(const State& state, Cause cause, Bounds& scratch, const Suspect* suspect) {
    if (cause.kind() == Cause::Kind::linear) {
      Wide least = 0;
      for (const Summand& term : state.linears.terms(cause.index())) {
        least += Wide{term.coefficient} * scratch.lb(term.variable);
      }
      return least > state.linears.limit(cause.index());
    }
    if (cause.kind() == Cause::Kind::difference) {
      const Arc& arc = state.differences.arc(cause.index());
      return scratch.lb(arc.source) + arc.weight > scratch.ub(arc.target);
    }
    // The clauses that tie a propagator's literals to bounds are in the host, out of reach here.
    if (cause.kind() != Cause::Kind::stored || suspect == nullptr ||
        !suspect->subscription.literals.empty() || !suspect->subscription.used.empty()) {
      return true;
    }
    int nodes = 0;
    return !finds_counterexample(scratch, *suspect, nodes);
  }

  /// A short search for values that the propagator accepts.
  static bool finds_counterexample(Bounds& scratch, const Suspect& suspect, int& nodes) {
    const Position before = scratch.time();
    if (++nodes > max_replay_nodes || !suspect.propagate(scratch)) return false;
    for (const Variable variable : suspect.subscription.variables) {
      if (scratch.is_fixed(variable)) continue;
      const Bound upper_half{variable,
                             SplitInHalf::point(scratch.lb(variable), scratch.ub(variable)) + 1};
      for (const Bound half : {~upper_half, upper_half}) {
        scratch.push_level();
        scratch.tighten(half, {});
        if (finds_counterexample(scratch, suspect, nodes)) return true;
        scratch.backtrack(scratch.level() - 1);
      }
      return false;
    }
    return scratch.time() == before || finds_counterexample(scratch, suspect, nodes);
  }

  std::vector<Fact> facts_;
  std::vector<bool> announced_;  // By Boolean variable.
  std::uint64_t announced_count_ = 0;
  Position next_change_ = 0;
  std::size_t next_literal_ = 0;
};

}  // namespace ladder::detail
