// The built-in CDCL solver: the default host, so that a compiler is all a user needs.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <ladder/core/concepts.hpp>
#include <ladder/core/random.hpp>
#include <ladder/core/sort.hpp>
#include <ladder/sat/analysis.hpp>
#include <ladder/sat/phases.hpp>
#include <ladder/sat/restarts.hpp>
#include <optional>
#include <vector>

namespace ladder {

/// A conflict-driven clause-learning SAT solver that models `PropagatingSolver`. It asks the theory
/// for a reason only when conflict analysis needs it, and takes new variables during search.
class Embedded {
 public:
  /// A solver with no variables.
  Embedded() { grow(); }

  /// See `ClauseSink`.
  Literal new_variable() {
    if (released_.empty()) {
      grow();
      return db_.add_variable();
    }
    const Literal reused = released_.back();
    released_.pop_back();
    activity_.insert(reused.variable());
    return reused;
  }

  /// Gives up each unassigned candidate that is in no clause but binary ones for which
  /// `is_link(a, b)` holds, and drops those. Returns the candidates given up, whose variables
  /// `new_variable` will hand out again. Not for use during search.
  template <class IsLink>
  std::vector<Literal> release(std::span<const Literal> candidates, IsLink is_link) {
    for (const auto& clause : std::exchange(late_clauses_, {})) add_clause(clause);
    std::vector<Literal> detached = db_.detach(candidates, is_link);
    for (const Literal literal : detached) {
      const std::uint32_t variable = literal.variable();
      released_.push_back(Literal::positive(variable));
      activity_.remove(variable);
      phases_.prefer(~Literal::positive(variable));
      observed_[variable] = 0;
    }
    return detached;
  }

  /// See `ClauseSink`. May be called during search.
  void add_clause(ClauseSpan clause) { add(clause, 0); }
  /// Adds a clause that follows from the others, and may be forgotten.
  void add_lemma(ClauseSpan clause) { add(clause, static_cast<std::uint32_t>(clause.size())); }

  /// See `ObservingSink`.
  void observe(Literal literal) {
    if (observed_[literal.variable()] == 0 && !db_.is_free(literal)) reported_ = 0;
    observed_[literal.variable()] = 1;
  }
  /// See `PhaseSink`.
  void prefer(Literal literal) { phases_.prefer(literal); }
  /// See `SeededSolver`. Affects the variables made after the call.
  void seed(std::uint64_t seed) {
    random_ = seed == 0 ? std::nullopt : std::optional(detail::Random(seed));
  }

  /// Calls `listener` with each learnt clause and the number of levels in it.
  void on_learnt(std::function<void(ClauseSpan, std::uint32_t)> listener) {
    on_learnt_ = std::move(listener);
  }
  /// Calls `listener` with each clause that the solver derives, and with `deleted` for each that it
  /// forgets: the steps of a DRAT proof.
  void on_proof(std::function<void(ClauseSpan clause, bool deleted)> listener) {
    on_proof_ = std::move(listener);
  }
  /// Calls `listener` at each restart, at level 0, where it may add clauses.
  void on_restart(std::function<void()> listener) { on_restart_ = std::move(listener); }

  /// Replaces the restart policy: `schedule` gives the number of conflicts until the next restart.
  void restart_with(std::function<std::uint64_t()> schedule) {
    restarts_.follow(std::move(schedule));
  }

  /// See `IncrementalSolver`.
  Answer solve(std::span<const Literal> assumptions = {}, const Budget& budget = {}) {
    EmptyTheory theory;
    return solve(theory, assumptions, budget);
  }

  /// See `PropagatingSolver`.
  template <Theory T>
  Answer solve(T& theory, std::span<const Literal> assumptions, const Budget& budget) {
    analysis_.set_explainer([&theory](Literal literal) { return theory.explain(literal); });
    core_.clear();
    phases_.forget_length();
    assumptions_.assign(assumptions.begin(), assumptions.end());
    analysis_.set_assumed(assumed_levels());
    try {
      const Answer answer = search(theory, budget);
      backtrack(theory, 0);
      return answer;
    } catch (...) {
      backtrack(theory, 0);
      throw;
    }
  }

  /// See `IncrementalSolver`.
  bool value(Literal literal) const {
    return literal.variable() < model_.size() && model_[literal.variable()] != literal.negated();
  }
  /// See `IncrementalSolver`.
  bool failed(Literal assumption) const {
    return std::binary_search(core_.begin(), core_.end(), assumption);
  }
  /// See `CountingSolver`.
  SearchStatistics statistics() const {
    SearchStatistics counts = statistics_;
    counts.propagations = db_.propagations();
    return counts;
  }

 private:
  using Antecedent = detail::cdcl::Antecedent;

  void grow() {
    const double noise = random_ ? static_cast<double>(random_->below(1'000'000)) * 1e-9 : 0.0;
    activity_.add_variable(noise);
    phases_.add_variable();
    observed_.push_back(0);
  }

  void add(ClauseSpan clause, std::uint32_t glue) {
    clause_.assign(clause.begin(), clause.end());
    detail::sort(clause_);
    clause_.erase(std::unique(clause_.begin(), clause_.end()), clause_.end());
    for (std::size_t i = 0; i < clause_.size(); ++i) {
      if (db_.is_true(clause_[i]) && db_.level(clause_[i]) == 0) return;
      if (i > 0 && clause_[i] == ~clause_[i - 1]) return;
    }
    std::erase_if(clause_, [&](Literal l) { return db_.is_false(l) && db_.level(l) == 0; });
    const auto is_open = [&](Literal literal) { return !db_.is_false(literal); };
    const auto open = std::partition(clause_.begin(), clause_.end(), is_open) - clause_.begin();
    if (clause_.empty()) {
      refuted_ = true;
    } else if (open >= 2) {
      db_.attach(clause_, glue, now());
    } else if (db_.level() == 0) {
      db_.assign(clause_[0], Antecedent::none());
    } else if (clause_.size() == 2 && open == 1 && db_.is_true(clause_[0])) {
      db_.attach(clause_, glue);
    } else {
      late_clauses_.push_back(clause_);
    }
  }

  std::uint32_t now() const { return static_cast<std::uint32_t>(statistics_.conflicts); }

  /// A few assumptions get a level each. Of many, all but the first share the second level, so that
  /// the theory propagates them in one go.
  bool is_batched() const { return assumptions_.size() > 8; }
  std::uint32_t assumed_levels() const {
    return is_batched() ? 2 : static_cast<std::uint32_t>(assumptions_.size());
  }

  template <class T>
  Answer search(T& theory, const Budget& budget) {
    const std::uint64_t first_conflict = statistics_.conflicts;
    for (std::uint32_t step = 0; !refuted_ && core_.empty(); ++step) {
      if (step % 16 == 0 && budget.expired()) return Answer::unknown;
      if (!late_clauses_.empty()) {
        backtrack(theory, 0);
        for (const auto& clause : std::exchange(late_clauses_, {})) add_clause(clause);
      } else if (const auto conflict = propagate(theory)) {
        resolve(theory, *conflict);
      } else if (!late_clauses_.empty()) {
        continue;
      } else if (db_.level() < assumed_levels()) {
        assume(theory);
      } else if (statistics_.conflicts - first_conflict >=
                 std::max<std::uint64_t>(budget.conflicts, 1)) {
        return Answer::unknown;
      } else if (restarts_.due()) {
        restart(theory);
      } else if (!decide(theory)) {
        const Verdict verdict = theory.check();
        if (verdict == Verdict::solution) return keep_model();
        if (verdict == Verdict::conflict) resolve(theory, conflict_of(theory));
      }
    }
    return Answer::unsatisfiable;
  }

  /// Runs clauses and theory in turn, to their common fixpoint or to a falsified clause.
  template <class T>
  std::optional<ClauseSpan> propagate(T& theory) {
    for (;;) {
      if (const ClauseSpan conflict = db_.propagate(); !conflict.empty()) {
        if constexpr (requires { theory.falsified(conflict); }) {
          report(theory);
          theory.falsified(conflict);
        }
        return conflict;
      }
      report(theory);
      const std::vector<Literal>& trail = db_.trail();
      const std::size_t before = trail.size();
      if (!theory.propagate()) return conflict_of(theory);
      bool progress = false;
      if (const auto conflict = take_implied(theory, progress)) return conflict;
      if (!progress && trail.size() == before) return std::nullopt;
    }
  }

  /// Tells the theory of the new literals that it observes and, if it is being traced, of why.
  template <class T>
  void report(T& theory) {
    for (const std::vector<Literal>& trail = db_.trail(); reported_ < trail.size(); ++reported_) {
      const Literal literal = trail[reported_];
      if (observed_[literal.variable()] == 0) continue;
      if constexpr (requires { theory.antecedent(literal, ClauseSpan()); }) {
        const Antecedent source = db_.antecedent(literal);
        if (source.is_binary()) theory.antecedent(literal, std::array{source.other()});
        if (source.is_clause()) theory.antecedent(literal, db_.arena()[source.clause()].subspan(1));
      }
      theory.assign(literal);
    }
  }

  template <class T>
  std::optional<ClauseSpan> take_implied(T& theory, bool& progress) {
    while (const auto implied = theory.next_implied()) {
      progress = true;
      if (db_.is_false(*implied)) return theory.explain(*implied);
      if (db_.is_free(*implied)) db_.assign(*implied, Antecedent::theory());
    }
    return std::nullopt;
  }

  template <class T>
  ClauseSpan conflict_of(T& theory) {
    bool progress = false;
    const auto earlier = take_implied(theory, progress);
    return earlier ? *earlier : theory.conflict();
  }

  /// Learns from a falsified clause and jumps back to where the lesson applies.
  template <class T>
  void resolve(T& theory, ClauseSpan conflict) {
    ++statistics_.conflicts;
    std::uint32_t highest = 0;
    for (const Literal literal : conflict) highest = std::max(highest, db_.level(literal));
    refuted_ = refuted_ || highest == 0;
    if (refuted_) return;
    clause_.assign(conflict.begin(), conflict.end());
    backtrack(theory, highest);
    if (restarts_.is_stable()) phases_.offer(db_.earlier_levels());
    if (is_batched() && highest == 2) return give_up(analysis_.blame(db_, clause_));
    const ClauseSpan learnt =
        analysis_.learn(db_, activity_, clause_, !assumptions_.empty(), now());
    const std::uint32_t glue = analysis_.glue(db_, learnt);
    if (on_proof_) on_proof_(learnt, false);
    if (on_learnt_) on_learnt_(learnt, glue);
    if constexpr (requires { theory.learnt(learnt); }) theory.learnt(learnt);
    backtrack(theory, learnt.size() == 1 ? 0 : db_.level(learnt[1]));
    db_.assign(learnt[0],
               learnt.size() == 1 ? Antecedent::none() : db_.attach(learnt, glue, now()));
    activity_.decay();
    restarts_.on_conflict(glue);
    if (statistics_.conflicts >= last_reduction_ + reduction_interval_) {
      db_.reduce(static_cast<std::uint32_t>(last_reduction_), [this](ClauseSpan deleted) {
        if (on_proof_) on_proof_(deleted, true);
      });
      last_reduction_ = statistics_.conflicts;
      reduction_interval_ += 100;
    } else if (db_.is_cluttered()) {
      db_.compact();
    }
  }

  template <class T>
  void restart(T& theory) {
    ++statistics_.restarts;
    restarts_.on_restart();
    if (!restarts_.is_stable()) phases_.forget_length();
    backtrack(theory, on_restart_ ? 0 : assumed_levels());
    if (on_restart_) on_restart_();
  }

  /// Opens the next level of assumptions, which is empty if they hold already.
  template <class T>
  void assume(T& theory) {
    const std::size_t first = db_.level();
    const std::size_t end = is_batched() && first == 1 ? assumptions_.size() : first + 1;
    for (std::size_t i = first; i < end; ++i) {
      const Literal assumption = assumptions_[i];
      if (db_.is_false(assumption)) {
        std::vector<Literal> core = analysis_.blame(db_, {&assumption, 1});
        core.push_back(assumption);
        return give_up(std::move(core));
      }
      if (i == first) branch(theory, assumption);
      if (db_.is_free(assumption)) db_.assign(assumption, Antecedent::none());
      if (i + 1 == end) return;
      if (const ClauseSpan conflict = db_.propagate(); !conflict.empty())
        return resolve(theory, conflict);
    }
  }

  /// Ends the call: these assumptions cannot all hold.
  void give_up(std::vector<Literal> core) {
    core_ = std::move(core);
    refuted_ = refuted_ || core_.empty();
    detail::sort(core_);
    clause_.clear();
    for (const Literal assumption : core_) clause_.push_back(~assumption);
    if (on_proof_) on_proof_(clause_, false);
  }

  /// Returns false if every variable is assigned.
  template <class T>
  bool decide(T& theory) {
    std::optional<Literal> choice = theory.decide();
    while (!choice || !db_.is_free(*choice)) {
      if (db_.trail().size() + released_.size() + 1 == db_.variable_count()) return false;
      const std::uint32_t variable = activity_.pop();
      const Literal saved =
          restarts_.is_stable() ? phases_.target(variable) : phases_.saved(variable);
      choice = db_.is_free(saved) ? theory.phase(saved) : saved;
    }
    ++statistics_.decisions;
    branch(theory, *choice);
    return true;
  }

  template <class T>
  void branch(T& theory, Literal literal) {
    db_.push_level();
    theory.push_level();
    if (db_.is_free(literal)) db_.assign(literal, Antecedent::none());
  }

  template <class T>
  void backtrack(T& theory, std::uint32_t level) {
    if (db_.level() <= level) return;
    db_.backtrack(level, [&](Literal literal) {
      phases_.save(literal);
      activity_.insert(literal.variable());
    });
    reported_ = std::min(reported_, db_.trail().size());
    theory.backtrack(level);
  }

  Answer keep_model() {
    model_.assign(db_.variable_count(), true);
    for (const Literal literal : db_.trail()) model_[literal.variable()] = !literal.negated();
    return Answer::satisfiable;
  }

  detail::cdcl::Database db_;
  detail::cdcl::Activity activity_;
  detail::cdcl::Analysis analysis_;
  detail::cdcl::Restarts restarts_;
  detail::cdcl::Phases phases_;
  std::vector<std::uint8_t> observed_;  // By variable: whether the theory wants to hear of it.
  std::size_t reported_ = 0;            // How much of the trail the theory has seen.
  // Unit or false when added, so added at level 0.
  std::vector<std::vector<Literal>> late_clauses_;
  std::vector<Literal> clause_;
  std::vector<bool> model_;
  std::vector<Literal> released_;
  std::vector<Literal> assumptions_;
  std::vector<Literal> core_;
  std::function<void(ClauseSpan, bool)> on_proof_;
  std::function<void(ClauseSpan, std::uint32_t)> on_learnt_;
  std::function<void()> on_restart_;
  std::optional<detail::Random> random_;
  SearchStatistics statistics_;
  std::uint64_t last_reduction_ = 0;
  std::uint64_t reduction_interval_ = 2000;
  bool refuted_ = false;
};

}  // namespace ladder
