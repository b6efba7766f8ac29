// Spells out each inference with its reason, for the observer and for `Options::check_reasons`.
#pragma once

#include <algorithm>
#include <ladder/engine/replay.hpp>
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

  static bool wanted(const State& state) { return State::observed || state.options.check_reasons; }

  /// Goes through what was added to the trail since the last call, in order. `author` made the
  /// inferences that have reasons of their own.
  void review(State& state, const PostedPropagator* author = nullptr) {
    announce_literals(state);
    const auto literals = state.trail.literals();
    while (next_literal_ < literals.size() || next_change_ < state.trail.time()) {
      if (next_literal_ < literals.size() &&
          state.trail.assignment(literals[next_literal_]).time <= next_change_) {
        review_literal(state, literals[next_literal_++], author);
      } else {
        review_change(state, next_change_++, author);
      }
    }
  }

  void review_failure(State& state, const PostedPropagator* author = nullptr) {
    review(state, author);
    const auto failure = state.trail.failure();
    collect(state, failure.cause, state.trail.time(), std::nullopt);
    if (!failure.fact.is_literal() || !failure.fact.literal().is_constant())
      facts_.push_back(failure.fact);
    verify(state, failure.cause, Literal::constant(false), author);
    if constexpr (State::observed)
      state.observer.on_conflict(state.store, facts_, state.origin(failure.cause));
  }

  void rewind(const State& state) {
    next_change_ = std::min(next_change_, state.trail.time());
    next_literal_ = std::min(next_literal_, state.trail.literals().size());
  }

 private:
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

  void review_literal(State& state, Literal literal, const PostedPropagator* author) {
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
    report(state, assignment.cause, literal, author);
  }

  void review_change(State& state, Position position, const PostedPropagator* author) {
    const auto change = state.trail.change(position);
    const Bound bound{change.variable, change.value};
    if (change.cause.kind() == Cause::Kind::host) {
      facts_.assign(1, change.literal);
    } else {
      collect(state, change.cause, position, state.trail.loosened(bound));
      if (change.cause.is_inequality() && !state.guard(change.cause).is_constant()) {
        facts_.emplace_back(state.guard(change.cause));
      }
    }
    report(state, change.cause, bound, author);
  }

  void report(State& state, Cause cause, Fact fact, const PostedPropagator* author) {
    verify(state, cause, fact, author);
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
    const auto on_literal = [&](Literal literal) {
      if (state.trail.is_true(literal) && !state.trail.is_root(literal) &&
          state.trail.assignment(literal).time > time)
        throw CheckError("a reason has a literal that came later");
      facts_.emplace_back(literal);
    };
    state.for_each_premise(cause, time, inferred, on_literal, on_bound);
  }

  /// Assumes the reason and the opposite of the conclusion on a fresh trail, where the constraint
  /// then has to fail.
  void verify(const State& state, Cause cause, Fact conclusion,
              const PostedPropagator* author) const {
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
    for (const Literal literal : state.trail.literals()) scratch.reserve(literal);
    const auto assume = [&](Fact fact) {
      return fact.is_literal() ? scratch.imply(fact.literal(), {})
                               : scratch.tighten(fact.bound(), {});
    };
    if (!std::all_of(facts_.begin(), facts_.end(), assume) || !assume(~conclusion)) return;
    if (!refuted(state, cause, scratch, author)) {
      const Origin origin = state.origin(cause);
      throw CheckError("a reason does not imply what was inferred from it" +
                       (origin == no_origin ? "" : ", in constraint " + std::to_string(origin)));
    }
  }

  static bool refuted(const State& state, Cause cause, Bounds& scratch,
                      const PostedPropagator* author) {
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
    return author == nullptr || !Replay<Policies>::finds_values(state, *author, std::move(scratch));
  }

  std::vector<Fact> facts_;
  std::vector<bool> announced_;  // By Boolean variable.
  std::uint64_t announced_count_ = 0;
  Position next_change_ = 0;
  std::size_t next_literal_ = 0;
};

}  // namespace ladder::detail
