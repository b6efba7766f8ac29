// Turns the cause of an inference into a clause.
//
// Reasons speak of bounds, but the host knows only literals. A bound that has a literal contributes
// it; any other is replaced by its own reason. Going through the changes newest first, each is
// handled once, for the strongest value that anything asked of it.
#pragma once

#include <algorithm>
#include <ladder/engine/state.hpp>
#include <vector>

namespace ladder::detail {

template <class Policies>
class Explainer {
 public:
  using State = EngineState<Policies>;
  using Position = typename State::Position;

  /// The clause that implied a true literal, which comes first.
  ClauseSpan explain(State& state, Literal literal) {
    const auto assignment = state.trail.assignment(literal);
    start(state, assignment.order);
    clause_.push_back(literal);
    if (state.trail.is_root(literal)) return clause_;
    if (assignment.cause.kind() == Cause::Kind::ladder) {
      need(state, *state.store.meaning(literal));
    } else {
      need_premises(state, assignment.cause, assignment.time, std::nullopt);
    }
    return finish(state, false);
  }

  /// The clause that the trail's failure falsifies.
  ClauseSpan conflict(State& state) {
    start(state, static_cast<std::uint32_t>(state.trail.literals().size()));
    if (state.trail.level() == 0) return clause_;
    const auto failure = state.trail.failure();
    need(state, failure.fact);
    need_premises(state, failure.cause, state.trail.time(), std::nullopt);
    return finish(state, true);
  }

 private:
  /// A value that counts only if it was set while building the current clause.
  struct Note {
    std::uint64_t stamp = 0;
    Int value = 0;
  };

  void start(State& state, std::uint32_t order) {
    ++state.statistics.reasons;
    ++stamp_;
    order_ = order;
    clause_.clear();
    if (wanted_.size() < state.trail.time()) wanted_.resize(2 * std::size_t{state.trail.time()});
    if (listed_.size() < order) listed_.resize(2 * std::size_t{order});
    covered_.resize(2 * std::size_t{state.store.variable_count()});
  }

  void need(const State& state, const Fact& fact) {
    fact.is_literal() ? need_literal(state, fact.literal())
                      : need_bound(fact.bound(), state.trail.first_reaching(fact.bound()));
  }

  void need_literal(const State& state, Literal literal) {
    if (state.trail.is_root(literal)) return;
    if (std::exchange(listed_[state.trail.assignment(literal).order], stamp_) != stamp_) {
      clause_.push_back(~literal);
    }
  }

  void need_bound(Bound bound, Position position) {
    if (position == State::Bounds::none) return;
    Note& wanted = wanted_[position];
    if (wanted.stamp == stamp_) {
      wanted.value = std::max(wanted.value, bound.value);
      return;
    }
    wanted = {stamp_, bound.value};
    open_.push_back(position);
    std::push_heap(open_.begin(), open_.end());
  }

  void need_premises(State& state, Cause cause, Position time, std::optional<Bound> inferred) {
    if (state.proof != nullptr) state.proof->on_cause(cause, time, inferred);
    state.for_each_premise(
        cause, time, inferred, [&](Literal literal) { need_literal(state, literal); },
        [&](Bound bound, Position position) { need_bound(bound, position); });
  }

  ClauseSpan finish(State& state, bool is_conflict) {
    while (!open_.empty()) {
      std::pop_heap(open_.begin(), open_.end());
      const Position position = open_.back();
      open_.pop_back();
      const auto& change = state.trail.change(position);
      const Bound bound = state.trail.loosened({change.variable, wanted_[position].value});
      Note& covered = covered_[bound.variable.code()];
      if (covered.stamp == stamp_ && covered.value >= bound.value) continue;
      if (const Literal literal = literal_for(state, change, bound); !literal.is_constant()) {
        need_literal(state, literal);
        covered = {stamp_, bound.value};
        continue;
      }
      if (change.cause.is_inequality()) need_literal(state, state.guard(change.cause));
      need_premises(state, change.cause, position, bound);
    }
    if (state.proof != nullptr) state.proof->on_explanation(clause_, is_conflict);
    return clause_;
  }

  /// The weakest literal that gives `bound`, no later than `change` did; a constant if there is
  /// none.
  template <class Change>
  Literal literal_for(const State& state, const Change& change, Bound bound) const {
    if (change.literal.is_constant()) return change.literal;
    const Int reach = state.store.meaning(change.literal)->value;
    if (reach < bound.value || !precedes(state, change.literal)) return {};
    if (reach == bound.value) return change.literal;
    const Literal weakest = *state.store.weakest_implying(bound);
    return state.trail.is_true(weakest) && precedes(state, weakest) ? weakest : change.literal;
  }

  bool precedes(const State& state, Literal literal) const {
    return state.trail.assignment(literal).order < order_;
  }

  std::vector<Literal> clause_;
  std::vector<Position> open_;         // A max-heap of the changes still to be accounted for.
  std::vector<Note> wanted_;           // By change.
  std::vector<Note> covered_;          // By signed variable: what a literal in the clause gives.
  std::vector<std::uint64_t> listed_;  // By place among the true literals.
  std::uint64_t stamp_ = 0;
  std::uint32_t order_ = 0;  // Only literals assigned before this place may be used.
};

}  // namespace ladder::detail
