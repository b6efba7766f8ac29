// One of clingo's solver threads, with its engine.
#pragma once

#include <atomic>
#include <ladder/hosts/clingo/conflict.hpp>
#include <ladder/hosts/clingo/objective.hpp>
#include <ladder/hosts/clingo/steering.hpp>
#include <optional>
#include <span>
#include <vector>

namespace ladder::detail {

/// What all threads share during one solve call.
template <class Policies>
struct ClingoPlan {
  const Encoder<Policies>* encoder;
  const ClingoSetup* setup;
  const ClingoObjective* objective;
  const std::atomic<bool>* interrupted;  // May be null.
  std::vector<Literal> hints;
  bool optimising;   // Whether each model has to be better than the last.
  bool one_model;    // Whether the call ends with its first model.
  bool keeps_signs;  // Whether the user's heuristic chooses the signs of atoms.
};

/// Lives for one solve call, as do the literals that it makes. clingo wants each reason at once,
/// and may ask any callback to return after a clause, so clauses of the store wait in a queue.
template <class Policies>
class ClingoThread {
 public:
  ClingoThread(const Engine<Policies>& prototype, const ClingoPlan<Policies>& plan)
      : plan_(plan), engine_(prototype, *this) {
    engine_.imply_sparingly();
    engine_.set_budget({.interrupted = plan.interrupted});
  }

  Engine<Policies>& engine() { return engine_; }
  const Solution& solution() const { return solution_; }

  /// Lets the optimiser's strategies steer this thread.
  void steer(Incumbent& incumbent, Strategies strategies, SteeringRules rules) {
    steering_.emplace(*plan_.encoder, engine_, incumbent, std::move(strategies), rules);
  }

  Literal new_variable() {
    progress_ = true;
    return search_.new_variable();
  }
  void add_clause(ClauseSpan clause) { queue_.push(clause); }
  void observe(Literal literal) { search_.observe(literal); }

  void propagate(clingo_propagate_control_t* control, std::span<const clingo_literal_t> changes) {
    enter(control);
    open_level();
    if constexpr (Policies::Observer::enabled) mark_implied(changes);
    for (const clingo_literal_t change : changes) engine_.assign(Literal::from_dimacs(change));
    // Once clingo has a new literal to propagate, it calls again.
    for (bool implied = true; implied && !progress_;) {
      if (!deliver(run_ahead(), implied)) return;
    }
  }

  void undo(const clingo_propagate_control_t* control) {
    close_levels(ClingoSearch::assignment_of(control).level());
    if (!std::exchange(backtracking_, true)) ++conflicts_;
    next_hint_ = 0;
  }

  void check(clingo_propagate_control_t* control) {
    enter(control);
    const bool total = assignment_.is_total();
    if (!go_on() || !flush() || !advance()) return;
    if (!total && (plan_.objective->digits().empty() || find_open(assignment_))) return;
    // clingo does not undo a level at which it reported nothing, so this one is closed here.
    const std::uint32_t level = assignment_.level();
    const bool opened = open_level();
    complete(total);
    if (opened) close_levels(level);
  }

  /// Hints and the slice go first and the digits of the cost last: they follow from the rest.
  Literal decide(ClingoAssignment assignment, Literal choice) {
    const auto is_free = [&](Literal literal) { return assignment.is_free(literal); };
    if (conflicts_ > conflicts_for_hints) plan_.hints.clear();
    for (; next_hint_ < plan_.hints.size(); ++next_hint_) {
      if (is_free(plan_.hints[next_hint_])) return plan_.hints[next_hint_];
    }
    if (const auto wish = steering_ ? steering_->decide(assignment) : std::nullopt) return *wish;
    if (plan_.objective->is_digit(choice)) {
      const auto& digits = plan_.objective->digits();
      const auto digit = std::find_if(digits.begin(), digits.end(), is_free);
      if (digit != digits.end() && !find_open(assignment)) return ~*digit;
      if (digit != digits.end()) choice = ~Literal::positive(cursor_);
    }
    return plan_.keeps_signs && !engine_.store().meaning(choice) ? choice : engine_.phase(choice);
  }

 private:
  static constexpr std::uint64_t conflicts_for_hints = 100;

  bool is_interrupted() const {
    return plan_.interrupted != nullptr && plan_.interrupted->load(std::memory_order_relaxed);
  }

  /// Whether a callback may continue. After an interruption nothing is checked any more, so an
  /// open variable keeps clingo from taking its assignment for a model.
  bool go_on() {
    if (!is_interrupted()) return true;
    if (assignment_.is_total()) new_variable();
    return false;
  }

  void enter(clingo_propagate_control_t* control) {
    search_ = ClingoSearch(control);
    assignment_ = ClingoSearch::assignment_of(control);
    backtracking_ = false;
    if (!std::exchange(started_, true)) {
      // Facts that clingo reported in an earlier solve call are not reported again.
      for (const Literal literal : plan_.setup->observed()) {
        const Literal value = assignment_.settled(literal);
        if (value.is_constant()) engine_.assign(value.negated() ? ~literal : literal);
      }
      engine_.settle();
    }
    progress_ = false;
  }

  /// The engine has a level only for those of clingo's at which something happened.
  bool open_level() {
    const std::uint32_t level = assignment_.level();
    if (level <= (levels_.empty() ? 0 : levels_.back())) return false;
    levels_.push_back(level);
    engine_.push_level();
    return true;
  }

  /// Undoes clingo's level `first` and all above it.
  void close_levels(std::uint32_t first) {
    while (!levels_.empty() && levels_.back() >= first) levels_.pop_back();
    engine_.backtrack(static_cast<std::uint32_t>(levels_.size()));
  }

  /// The first change of a level is not its decision if that is an atom which is not watched.
  void mark_implied(std::span<const clingo_literal_t> changes) {
    if (!changes.empty() && changes[0] != assignment_.decision(assignment_.level()).dimacs())
      engine_.antecedent(Literal::from_dimacs(changes[0]), {});
  }

  /// Splits before the digits are decided, and accepts a total assignment only as a solution.
  void complete(bool total) {
    for (bool implied = true; implied && !progress_;) {
      const Verdict verdict = engine_.check();
      if (verdict == Verdict::solution) {
        if (total && hides_other_models()) new_variable();
        if (total && !progress_) keep_solution();
        return;
      }
      if (!deliver(verdict != Verdict::conflict, implied)) return;
    }
    if (total && !progress_) throw CheckError("clingo did not report all assigned literals");
  }

  /// clingo takes a model that needed no decision for the only one. It knows nothing of the values
  /// that the engine chose, so it is then given a variable to decide.
  bool hides_other_models() const {
    if (!plan_.one_model || assignment_.level() > 0) return false;
    for (std::uint32_t i = 1; i < engine_.store().variable_count(); ++i) {
      if (!engine_.trail().is_fixed(Variable::positive(i))) return true;
    }
    return false;
  }

  void keep_solution() {
    solution_ =
        plan_.encoder->solution([&](const View<>& view) { return engine_.value(view); },
                                [&](Literal literal) { return assignment_.is_true(literal); });
    plan_.hints.clear();
    if (plan_.optimising) engine_.follow_solution();
    if (steering_) steering_->note_model();
  }

  bool advance() {
    if (steering_) steering_->advance(assignment_, conflicts_, facts_);
    return flush();
  }

  /// Propagates on past the first implied literals, as a conflict would spare most their reasons.
  /// The number of rounds is limited, so that clingo can interrupt. Returns false on a conflict.
  bool run_ahead() {
    constexpr int rounds = 64;
    for (int round = 0; round < rounds && !is_interrupted(); ++round) {
      const std::size_t known = engine_.trail().literals().size();
      if (!engine_.propagate()) return false;
      if (engine_.trail().literals().size() == known) break;
    }
    return true;
  }

  /// Hands over what the engine inferred. Returns false if the callback has to return.
  bool deliver(bool consistent, bool& implied) {
    implied = false;
    if (!go_on() || !flush()) return false;
    if (!consistent) {
      return conflict_.deliver(
          engine_, assignment_, [&](ClauseSpan clause) { return add_reason(clause); },
          [&] { return go_on(); });
    }
    while (const auto literal = engine_.next_implied()) {
      implied = true;
      if (assignment_.is_true(*literal)) continue;
      progress_ = true;
      if (!add_reason(engine_.explain(*literal))) return false;
    }
    return true;
  }

  bool add(const clingo_literal_t* clause, std::size_t size, clingo_clause_type_t type) {
    return go_on() && search_.add_clause(clause, size, type);
  }

  bool add_reason(ClauseSpan clause) {
    numbers_.clear();
    for (const Literal literal : clause) numbers_.push_back(literal.dimacs());
    return add(numbers_.data(), numbers_.size(), clingo_clause_type_learnt);
  }

  bool flush() {
    const auto keep = [&](const clingo_literal_t* clause, std::size_t size) {
      return add(clause, size, clingo_clause_type_static);
    };
    if (!queue_.drain(keep)) return false;
    while (!facts_.empty()) {
      const clingo_literal_t fact = to_clingo(facts_.back());
      facts_.pop_back();
      if (!add(&fact, 1, clingo_clause_type_volatile_static)) return false;
    }
    return true;
  }

  /// Moves the cursor to an unassigned variable that is not a digit, if there is one.
  bool find_open(ClingoAssignment assignment) {
    const std::uint32_t count = assignment.variables();
    for (std::uint32_t tried = 0; tried < count; ++tried, cursor_ = cursor_ % count + 1) {
      const Literal literal = Literal::positive(cursor_);
      if (!plan_.objective->is_digit(literal) && assignment.is_free(literal)) return true;
    }
    return false;
  }

  ClingoPlan<Policies> plan_;
  Engine<Policies> engine_;
  std::optional<Steering<Policies>> steering_;
  ClingoSearch search_{nullptr};  // Both last for one callback.
  ClingoAssignment assignment_{nullptr};
  ClauseQueue queue_;
  ConflictChain conflict_;
  std::vector<Literal> facts_;  // Waiting units, which end with the solve call.
  std::vector<clingo_literal_t> numbers_;
  std::vector<std::uint32_t> levels_;  // clingo's level for each of the engine's.
  Solution solution_;
  std::uint64_t conflicts_ = 0;  // Counted as runs of `undo`.
  std::size_t next_hint_ = 0;
  std::uint32_t cursor_ = 1;
  bool started_ = false;
  bool progress_ = false;  // Whether this callback gave clingo something to do.
  bool backtracking_ = false;
};

}  // namespace ladder::detail
