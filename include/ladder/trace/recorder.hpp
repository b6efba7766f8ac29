// Turns the engine's events into the steps of a trace.
//
// It leaves out what only restates a step: a literal that follows its bound, and the rungs that a
// bound passes. Events at level 0 wait until search starts, as loading is still naming things.
#pragma once

#include <functional>
#include <iomanip>
#include <ladder/trace/clause_listing.hpp>
#include <ladder/trace/names.hpp>
#include <map>
#include <ostream>
#include <utility>
#include <vector>

namespace ladder::detail {

class Recorder {
 public:
  using Kind = TraceEvent::Kind;

  /// An event in the engine's terms. A literal that stands for a bound is that bound here.
  struct Raw {
    Kind kind;
    std::optional<Fact> fact = {};
    std::vector<Fact> reason = {};
    Origin origin = no_origin;
    bool by_host = false;
    std::vector<Int> values = {};
    std::uint64_t clauses = 0;
  };

  /// The cost at each level of the objective, given the values of the engine's variables.
  using Costs = std::function<std::vector<Int>(const std::vector<Int>&)>;

  /// Steps are printed to `steps` and clauses to `clauses`, unless those are null.
  Recorder(Names names, Costs costs, std::ostream* steps, std::ostream* clauses,
           std::size_t max_steps)
      : names_(std::move(names)),
        costs_(std::move(costs)),
        steps_(steps),
        clauses_(clauses),
        max_steps_(max_steps) {}

  Names& names() { return names_; }

  void add_variable(const Domain& domain) {
    names_.add_variable({domain.lb(), domain.ub()});
    const auto rungs = static_cast<double>(domain.size() - 1);
    recording_.eager_literals += rungs;
    recording_.eager_clauses += std::max(rungs - 1, 0.0);
  }

  void add_clause(std::vector<Fact> clause, Origin origin) {
    ++recording_.eager_clauses;
    if (clauses_ != nullptr) listing_.add_clause(std::move(clause), origin);
  }

  void add_inequality(const Inequality& inequality, Fact guard, std::vector<Domain> domains,
                      Origin origin) {
    names_.add_guard(inequality);
    recording_.eager_clauses += eager_clauses(domains);
    if (clauses_ != nullptr) listing_.add_inequality(inequality, guard, std::move(domains), origin);
  }

  void open_level(std::uint32_t level) {
    release_literals();
    flush();
    level_ = level;
    awaits_decision_ = true;
  }

  /// Returns false if the levels that end had no step.
  bool backtrack(std::uint32_t level) {
    release_literals();
    if (level_ > 0) flush();
    level_ = level;
    awaits_decision_ = false;
    antecedents_.clear();
    for (; !undo_.empty() && undo_.back().level > level; undo_.pop_back()) {
      least_[undo_.back().old.variable.code()] = undo_.back().old.value;
    }
    if (busy_level_ <= level) return false;
    busy_level_ = level;
    solution_.clear();
    return true;
  }

  void set_antecedent(Literal literal, std::vector<Fact> reason) {
    antecedents_[literal] = std::move(reason);
  }

  /// The event for a literal that the host made true.
  Raw assignment(Literal literal, Fact fact) {
    auto antecedent = antecedents_.extract(literal);
    if (std::exchange(awaits_decision_, false) && antecedent.empty()) return {Kind::decision, fact};
    return {Kind::propagation, fact, antecedent.empty() ? std::vector<Fact>() : antecedent.mapped(),
            no_origin, true};
  }

  void record(Raw raw) {
    if (raw.kind == Kind::literal) return unshown_.push_back(std::move(raw));
    const bool asserts = raw.kind == Kind::propagation || raw.kind == Kind::decision;
    if (asserts && !raw.fact->is_literal() && !raise(raw.fact->bound()) &&
        raw.kind != Kind::decision)
      return;
    // A host may check one assignment twice.
    if (raw.kind == Kind::solution && std::exchange(solution_, raw.values) == raw.values) return;
    if (asserts || raw.kind == Kind::conflict) busy_level_ = level_;
    asserts ? release_literal(*raw.fact) : release_literals();
    waiting_.push_back(std::move(raw));
    if (level_ > 0 || waiting_.back().kind == Kind::solution ||
        waiting_.back().kind == Kind::backtrack)
      flush();
  }

  /// The next solve may have another objective, or constraints that the best solution breaks.
  void end_solve() { is_first_solution_ = true; }

  /// The trace so far.
  Recording& recording() {
    release_literals();
    flush();
    recording_.variables = names_.variables();
    names_.describe_model(recording_, max_steps_);
    return recording_;
  }

 private:
  struct Undo {
    Bound old;
    std::uint32_t level;
  };

  /// Returns false if the bound was known.
  bool raise(Bound bound) {
    least_.resize(2 * names_.variable_count(), min_value);
    Int& least = least_[bound.variable.code()];
    if (bound.value <= least) return false;
    if (level_ > 0) undo_.push_back({{bound.variable, least}, level_});
    least = bound.value;
    return true;
  }

  /// The engine tells of new literals ahead of time. Each is shown just before the step that it was
  /// made for.
  void release_literal(Fact fact) {
    if (fact.is_literal() || level_ == 0) return;
    const auto made = std::ranges::find_if(unshown_, [bound = fact.bound()](const Raw& raw) {
      return raw.fact->bound() == bound || raw.fact->bound() == ~bound;
    });
    if (made == unshown_.end()) return;
    waiting_.push_back(std::move(*made));
    unshown_.erase(made);
  }

  void release_literals() {
    waiting_.insert(waiting_.end(), unshown_.begin(), unshown_.end());
    unshown_.clear();
  }

  void flush() {
    names_.update();
    if (clauses_ != nullptr) listing_.print(*clauses_, names_);
    for (const Raw& raw : waiting_) emit(raw);
    waiting_.clear();
  }

  void emit(const Raw& raw) {
    literals_ += raw.kind == Kind::literal ? 1 : 0;
    learnt_ += raw.kind == Kind::learnt ? 1 : 0;
    if (raw.kind == Kind::solution) {
      std::vector<Int> costs = costs_(raw.values);
      std::vector<Int>& best = recording_.best_costs;
      if (std::exchange(is_first_solution_, false) || costs < best) best = std::move(costs);
    }
    const bool keep = recording_.events.size() < max_steps_;
    recording_.dropped += keep ? 0 : 1;
    if (!keep && steps_ == nullptr) return;
    TraceEvent event = in_words(raw);
    if (steps_ != nullptr) *steps_ << std::setw(3) << level_ << "  " + describe(event) + '\n';
    if (keep) recording_.events.push_back(std::move(event));
  }

  TraceEvent in_words(const Raw& raw) {
    TraceEvent event{raw.kind,
                     level_,
                     std::nullopt,
                     names_.assignment(raw.values),
                     names_.constraint(raw.origin),
                     raw.by_host,
                     literals_,
                     raw.clauses + learnt_};
    if (raw.origin != no_origin) event.position = raw.origin;
    if (raw.kind == Kind::solution) event.costs = recording_.best_costs;
    if (raw.fact) event.fact = names_.traced(*raw.fact);
    for (const Fact& fact : raw.reason) {
      if (!fact.is_literal() && names_.is_trivial(fact.bound())) continue;
      event.reason.push_back(names_.traced(fact));
    }
    return event;
  }

  Names names_;
  Costs costs_;
  std::ostream* steps_;
  std::ostream* clauses_;
  std::size_t max_steps_;
  Recording recording_;
  ClauseListing listing_;
  std::vector<Raw> unshown_;
  std::vector<Raw> waiting_;
  std::map<Literal, std::vector<Fact>> antecedents_;
  std::vector<Int> least_;  // By signed variable: the strongest bound that was shown.
  std::vector<Undo> undo_;
  std::vector<Int> solution_;  // The last one since search went back.
  std::uint64_t literals_ = 0;
  std::uint64_t learnt_ = 0;
  std::uint32_t level_ = 0;
  std::uint32_t busy_level_ = 0;  // The highest level with a step.
  bool awaits_decision_ = false;
  bool is_first_solution_ = true;
};

}  // namespace ladder::detail
