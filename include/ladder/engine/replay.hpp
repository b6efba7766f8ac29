// Looks for values that meet a propagator's reason and break what it inferred.
//
// The search has a trail of its own. It takes the propagator as it was posted, together with what
// else was posted for the same constraint and with the meaning of each literal. It gives up after a
// few hundred nodes, so it can miss a fault in a large constraint, but never reports a false one.
#pragma once

#include <algorithm>
#include <ladder/engine/state.hpp>
#include <vector>

namespace ladder::detail {

template <class Policies>
class Replay {
 public:
  using State = EngineState<Policies>;
  using Bounds = typename State::Bounds;

  /// Whether it finds values for `start` that the author of an inference accepts.
  static bool finds_values(const State& state, const PostedPropagator& author, Bounds start) {
    Replay replay(state);
    if (author.paces_itself() || !replay.add(author)) return false;
    for (const Literal literal : state.trail.literals()) {
      if (!state.trail.is_root(literal)) break;
      if (!start.imply(literal, {})) return false;
    }
    // Most often the propagator alone infers the same again.
    if (!replay.run(replay.members_[0], start, false)) return false;
    return replay.add_company(author) && replay.search(std::move(start));
  }

 private:
  static constexpr int max_nodes = 200;

  struct Member {
    const PostedPropagator* posted;
    Subscription subscription;
  };

  explicit Replay(const State& state) : state_(state) {}

  /// Returns false if the propagator has state, and its first one is lost.
  bool add(const PostedPropagator& posted) {
    Member& member = members_.emplace_back(Member{&posted, {}});
    posted.original().subscribe(member.subscription);
    const Subscription& wishes = member.subscription;
    variables_.insert(variables_.end(), wishes.variables.begin(), wishes.variables.end());
    literals_.insert(literals_.end(), wishes.literals.begin(), wishes.literals.end());
    literals_.insert(literals_.end(), wishes.used.begin(), wishes.used.end());
    literals_.push_back(posted.guard());
    return posted.has_original() || wishes.notices.empty();
  }

  void add_clause(ClauseSpan clause) {
    clauses_.emplace_back(clause.begin(), clause.end());
    literals_.insert(literals_.end(), clause.begin(), clause.end());
  }

  /// A redundant propagator that is part of no constraint may rely on all of them.
  bool add_company(const PostedPropagator& author) {
    const bool is_alone = author.origin() == no_origin && !author.is_redundant();
    const auto counts = [&](Origin origin) {
      return !is_alone && (author.origin() == no_origin || origin == author.origin());
    };
    if (!is_alone && !state_.ledger) return false;
    for (const PostedPropagator& other : state_.propagators) {
      if (&other != &author && !other.is_redundant() && counts(other.origin()) && !add(other))
        return false;
    }
    if (!is_alone) add_ledger(*state_.ledger, counts);
    add_meanings();
    return true;
  }

  template <class Counts>
  void add_ledger(const Ledger& ledger, Counts counts) {
    ledger.for_each_clause([&](ClauseSpan clause, Origin origin) {
      if (counts(origin)) add_clause(clause);
    });
    for (const auto& [guard, literals, origin] : ledger.at_most_ones) {
      for (std::size_t i = 0; counts(origin) && i < literals.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j)
          add_clause(std::array{~guard, ~literals[i], ~literals[j]});
      }
    }
    for (const auto& [inequality, origin] : ledger.inequalities) {
      if (!counts(origin)) continue;
      inequalities_.push_back(&inequality);
      literals_.push_back(inequality.guard);
      for (const View<>& view : inequality.views) variables_.push_back(view.variable());
    }
  }

  void add_meanings() {
    for (Literal& literal : literals_) literal = Literal::positive(literal.variable());
    sort(literals_);
    literals_.erase(std::unique(literals_.begin(), literals_.end()), literals_.end());
    for (const Literal literal : literals_) {
      const auto bound = state_.store.meaning(literal);
      if (!bound) continue;
      clauses_.push_back({~literal, *bound});
      clauses_.push_back({literal, ~*bound});
      variables_.push_back(bound->variable);
    }
    for (std::uint32_t i = 1; i < state_.store.variable_count(); ++i) {
      const View<> x(Variable::positive(i));
      for (const auto [value, equal] : state_.store.equalities(x.variable())) {
        if (!std::binary_search(literals_.begin(), literals_.end(),
                                Literal::positive(equal.variable())))
          continue;
        clauses_.push_back({~equal, x.at_least(value)});
        clauses_.push_back({~equal, x.at_most(value)});
        clauses_.push_back({equal, ~x.at_least(value), ~x.at_most(value)});
        variables_.push_back(x.variable());
      }
    }
  }

  /// Runs a fresh copy, which is first told all that holds.
  static bool run(const Member& member, Bounds& trail, bool is_total) {
    if (!trail.is_true(member.posted->guard())) return true;
    const auto copy = member.posted->original().copy();
    for (const auto& [event, id] : member.subscription.notices) {
      if (!event.is_literal() || trail.is_true(event)) copy->notify(trail, id);
    }
    return copy->propagate(trail) && (!is_total || copy->final_check(trail));
  }

  static bool propagate(const std::vector<Fact>& clause, Bounds& trail) {
    const Fact* open = nullptr;
    for (const Fact& fact : clause) {
      if (trail.is_true(~fact)) continue;
      if (trail.is_true(fact) || open != nullptr) return true;
      open = &fact;
    }
    return open != nullptr && assume(*open, trail);
  }

  static bool propagate(const Inequality& inequality, Bounds& trail) {
    Wide least = 0;
    for (const View<>& view : inequality.views)
      least += Wide{view.scale()} * trail.lb(view.variable());
    return least <= inequality.limit || trail.imply(~inequality.guard, {});
  }

  static bool assume(Fact fact, Bounds& trail) {
    return fact.is_literal() ? trail.imply(fact.literal(), {}) : trail.tighten(fact.bound(), {});
  }

  std::optional<Fact> open_choice(const Bounds& trail) const {
    for (const Variable variable : variables_) {
      if (trail.is_fixed(variable)) continue;
      return Bound{variable, SplitInHalf::point(trail.lb(variable), trail.ub(variable)) + 1};
    }
    for (const Literal literal : literals_) {
      if (!trail.is_true(literal) && !trail.is_false(literal)) return literal;
    }
    return std::nullopt;
  }

  bool search(Bounds trail) {
    if (++nodes_ > max_nodes) return false;
    const std::uint64_t before = trail.work();
    for (const auto& clause : clauses_) {
      if (!propagate(clause, trail)) return false;
    }
    for (const Inequality* inequality : inequalities_) {
      if (!propagate(*inequality, trail)) return false;
    }
    const auto choice = open_choice(trail);
    for (const Member& member : members_) {
      if (!run(member, trail, !choice)) return false;
    }
    if (trail.work() != before) return search(std::move(trail));
    if (!choice) return true;
    Bounds other = trail;
    return (assume(~*choice, other) && search(std::move(other))) ||
           (assume(*choice, trail) && search(std::move(trail)));
  }

  const State& state_;
  std::vector<Member> members_;
  std::vector<std::vector<Fact>> clauses_;
  std::vector<const Inequality*> inequalities_;
  std::vector<Variable> variables_;
  std::vector<Literal> literals_;
  int nodes_ = 0;
};

}  // namespace ladder::detail
