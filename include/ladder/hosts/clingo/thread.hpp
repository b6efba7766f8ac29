// One of clingo's solver threads, with its engine.
#pragma once

#include <atomic>
#include <ladder/hosts/clingo/conflict.hpp>
#include <ladder/hosts/clingo/objective.hpp>
#include <ladder/hosts/clingo/steering.hpp>
#include <ladder/presolve/swap_search.hpp>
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
  std::atomic<bool>* solution_fixed;  // Whether a thread has taken a solution from local search.
  bool optimising;                    // Whether each model has to be better than the last.
  bool keeps_signs;                   // Whether the user's heuristic chooses the signs of atoms.
};

/// Lives for one solve call, as do the literals that it makes. clingo wants each reason at once,
/// and may ask any callback to return after a clause, so clauses of the store wait in a queue.
template <class Policies>
class ClingoThread {
 public:
  ClingoThread(const Engine<Policies>& prototype, const ClingoPlan<Policies>& plan,
               Steering<Policies> steering, std::optional<SwapSearch> local)
      : plan_(plan),
        engine_(prototype, *this),
        steering_(std::move(steering)),
        local_(std::move(local)) {
    engine_.imply_sparingly();
  }

  Engine<Policies>& engine() { return engine_; }
  const Steering<Policies>& steering() const { return steering_; }
  const Solution& solution() const { return solution_; }

  Literal new_variable() {
    clingo_literal_t made = 0;
    clingo_call(clingo_propagate_control_add_literal(control_, &made));
    progress_ = true;
    return Literal::from_dimacs(made);
  }
  void add_clause(ClauseSpan clause) { queue_.push(clause); }
  void observe(Literal literal) {
    clingo_call(clingo_propagate_control_add_watch(control_, literal.dimacs()));
    clingo_call(clingo_propagate_control_add_watch(control_, -literal.dimacs()));
  }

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
    const std::uint32_t level =
        clingo_assignment_decision_level(clingo_propagate_control_assignment(control));
    while (!levels_.empty() && levels_.back() >= level) levels_.pop_back();
    engine_.backtrack(static_cast<std::uint32_t>(levels_.size()));
    if (!std::exchange(backtracking_, true)) ++conflicts_;
  }

  void check(clingo_propagate_control_t* control) {
    enter(control);
    if (!flush() || !steer()) return;
    const bool total = clingo_assignment_is_total(assignment_);
    if (!total && (plan_.objective->digits().empty() || find_open(assignment_))) return;
    // clingo does not undo a level at which it reported nothing, so this one is closed here.
    const bool opened = open_level();
    complete(total);
    if (!opened) return;
    levels_.pop_back();
    engine_.backtrack(static_cast<std::uint32_t>(levels_.size()));
  }

  /// The probe goes first and the digits of the cost last: they follow from the rest.
  Literal decide(const clingo_assignment_t* assignment, Literal choice) {
    const auto is_free = [&](Literal literal) {
      return clingo_truth(assignment, literal) == clingo_truth_value_free;
    };
    if (const auto probe = steering_.probe();
        probe && !engine_.trail().is_true(*probe) && is_free(*probe))
      return *probe;
    if (plan_.objective->is_digit(choice)) {
      const auto& digits = plan_.objective->digits();
      const auto digit = std::find_if(digits.begin(), digits.end(), is_free);
      if (digit != digits.end() && !find_open(assignment)) return ~*digit;
      if (digit != digits.end()) choice = ~Literal::positive(cursor_);
    }
    return plan_.keeps_signs && !engine_.store().meaning(choice) ? choice : engine_.phase(choice);
  }

 private:
  void enter(clingo_propagate_control_t* control) {
    control_ = control;
    assignment_ = clingo_propagate_control_assignment(control);
    backtracking_ = false;
    if (!std::exchange(started_, true)) {
      // Facts that clingo reported in an earlier solve call are not reported again.
      for (const Literal literal : plan_.setup->observed()) {
        const Literal value = clingo_settled(assignment_, literal);
        if (value.is_constant()) engine_.assign(value.negated() ? ~literal : literal);
      }
      engine_.settle();
    }
    progress_ = false;
  }

  /// The engine has a level only for those of clingo's at which something happened.
  bool open_level() {
    const std::uint32_t level = clingo_assignment_decision_level(assignment_);
    if (level <= (levels_.empty() ? 0 : levels_.back())) return false;
    levels_.push_back(level);
    engine_.push_level();
    return true;
  }

  /// The first change of a level is not its decision if that is an atom which is not watched.
  void mark_implied(std::span<const clingo_literal_t> changes) {
    clingo_literal_t decision = 0;
    clingo_call(clingo_assignment_decision(
        assignment_, clingo_assignment_decision_level(assignment_), &decision));
    if (!changes.empty() && changes[0] != decision)
      engine_.antecedent(Literal::from_dimacs(changes[0]), {});
  }

  /// Splits before the digits are decided, and accepts a total assignment only as a solution.
  void complete(bool total) {
    for (bool implied = true; implied && !progress_;) {
      const Verdict verdict = engine_.check();
      if (verdict == Verdict::solution) {
        if (total) keep_solution();
        return;
      }
      if (!deliver(verdict != Verdict::conflict, implied)) return;
    }
    if (total && !progress_) throw CheckError("clingo did not report all assigned literals");
  }

  void keep_solution() {
    solution_ = plan_.encoder->solution([&](const View<>& view) { return engine_.value(view); },
                                        [&](Literal literal) {
                                          return clingo_truth(assignment_, literal) ==
                                                 clingo_truth_value_true;
                                        });
    if (plan_.optimising) engine_.follow_solution();
  }

  bool steer() {
    const std::uint32_t level = clingo_assignment_decision_level(assignment_);
    const bool at_root = level <= clingo_assignment_root_level(assignment_);
    const auto bound = steering_.advance(engine_, at_root, conflicts_);
    if (bound) bounds_.push_back(to_clingo(engine_.literal(*bound)));
    // No new literal may become a fact before search starts: the other threads copy the number of
    // the first one's facts but not its literals, and clingo then reads past the end of their
    // trails.
    if (local_ && level > 0) search_locally();
    return flush();
  }

  /// No atom depends on the integers where local search applies, so any solution of theirs will do.
  /// Only one thread may fix one, as two would contradict one another.
  void search_locally() {
    if (*plan_.solution_fixed) return local_.reset();
    const auto found = local_->keep_pace(conflicts_);
    if (!found || plan_.solution_fixed->exchange(true)) return;
    for (const Bound value : plan_.encoder->bounds_of(*found))
      bounds_.push_back(to_clingo(engine_.literal(value)));
  }

  /// Propagates on past the first implied literals, as a conflict would spare most their reasons.
  /// The number of rounds is limited, so that clingo can interrupt. Returns false on a conflict.
  bool run_ahead() {
    constexpr int rounds = 64;
    for (int round = 0; round < rounds; ++round) {
      const std::size_t known = engine_.trail().literals().size();
      if (!engine_.propagate()) return false;
      if (engine_.trail().literals().size() == known) break;
    }
    return true;
  }

  /// Hands over what the engine inferred. Returns false if the callback has to return.
  bool deliver(bool consistent, bool& implied) {
    implied = false;
    if (!flush()) return false;
    if (!consistent) {
      return conflict_.deliver(engine_, assignment_,
                               [&](ClauseSpan clause) { return add_reason(clause); });
    }
    while (const auto literal = engine_.next_implied()) {
      implied = true;
      if (clingo_truth(assignment_, *literal) == clingo_truth_value_true) continue;
      progress_ = true;
      if (!add_reason(engine_.explain(*literal))) return false;
    }
    return true;
  }

  bool add(const clingo_literal_t* clause, std::size_t size, clingo_clause_type_t type) {
    bool going = false;
    clingo_call(clingo_propagate_control_add_clause(control_, clause, size, type, &going));
    return going;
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
    while (!bounds_.empty()) {
      const clingo_literal_t bound = bounds_.back();
      bounds_.pop_back();
      if (!add(&bound, 1, clingo_clause_type_volatile_static)) return false;
    }
    return true;
  }

  /// Moves the cursor to an unassigned variable that is not a digit, if there is one.
  bool find_open(const clingo_assignment_t* assignment) {
    const auto count = static_cast<std::uint32_t>(clingo_assignment_size(assignment));
    for (std::uint32_t tried = 0; tried < count; ++tried, cursor_ = cursor_ % count + 1) {
      const Literal literal = Literal::positive(cursor_);
      if (!plan_.objective->is_digit(literal) &&
          clingo_truth(assignment, literal) == clingo_truth_value_free)
        return true;
    }
    return false;
  }

  ClingoPlan<Policies> plan_;
  Engine<Policies> engine_;
  Steering<Policies> steering_;
  std::optional<SwapSearch> local_;
  clingo_propagate_control_t* control_ = nullptr;  // Both last for one callback.
  const clingo_assignment_t* assignment_ = nullptr;
  ClauseQueue queue_;
  ConflictChain conflict_;
  std::vector<clingo_literal_t> bounds_;  // Waiting units, which end with the solve call.
  std::vector<clingo_literal_t> numbers_;
  std::vector<std::uint32_t> levels_;  // clingo's level for each of the engine's.
  Solution solution_;
  std::uint64_t conflicts_ = 0;  // Counted as runs of `undo`.
  std::uint32_t cursor_ = 1;
  bool started_ = false;
  bool progress_ = false;  // Whether this callback gave clingo something to do.
  bool backtracking_ = false;
};

}  // namespace ladder::detail
