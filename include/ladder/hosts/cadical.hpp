// CaDiCaL as a host. Link with `-lcadical`.
#pragma once

#include <algorithm>
#include <cadical.hpp>
#include <ladder/core/concepts.hpp>
#include <ladder/core/error.hpp>
#include <ladder/hosts/cadical/propagator.hpp>
#include <ladder/hosts/ipasir/answer.hpp>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

namespace ladder {

/// The CaDiCaL solver. It is a `PropagatingSolver` where the installed version has the IPASIR-UP
/// interface (1.7 and later), and otherwise an `IncrementalSolver`, which is driven by rounds.
///
/// A `Literal` has CaDiCaL's own number: see `Literal::from_dimacs`.
class Cadical {
 public:
  /// Whether the installed version calls a theory during search.
  static constexpr bool propagates = detail::cadical_propagates;

  /// Makes a solver of its own.
  Cadical() : owned_(std::make_unique<CaDiCaL::Solver>()), solver_(*owned_) {
    solver_.set("quiet", 1);
    solver_.set("lucky", 0);  // It would try all false or all true before a hint.
    solver_.set("terminateint", 0);
    // The other mode restarts every few conflicts, and each time the theory must infer all anew.
    if constexpr (propagates) solver_.set("stabilizeonly", 1);
    connect();
  }

  /// Uses `solver` with the clauses it has, and numbers new variables after `solver.vars()`. The
  /// solver must outlive this object, which takes its propagator, terminator and learner slots.
  /// Throws `UsageError` if the option `ilb` is on and can no longer be changed.
  explicit Cadical(CaDiCaL::Solver& solver) : solver_(solver) { connect(); }

  Cadical(const Cadical&) = delete;
  Cadical& operator=(const Cadical&) = delete;
  ~Cadical() {
    if (owned_) return;
    solver_.disconnect_terminator();
    solver_.disconnect_learner();
    if_propagating([](auto& solver) { solver.disconnect_external_propagator(); });
  }

  /// The underlying solver, to set options or add clauses between calls.
  CaDiCaL::Solver& native() { return solver_; }

  /// @name The members of the solver concepts.
  /// @{
  Literal new_variable() {
    const int number = solver_.vars() + 1;
    declare(solver_, number);
    note_observed(Literal::from_dimacs(number));
    propagator_.relay().on_new_variable(Literal::from_dimacs(number));
    return Literal::from_dimacs(number);
  }

  void add_clause(ClauseSpan clause) {
    if (solver_.state() == CaDiCaL::SOLVING) {
      propagator_.relay().add_clause(clause);
      return;
    }
    for (const Literal literal : clause) solver_.add(literal.dimacs());
    solver_.add(0);
  }

  void observe(Literal literal) {
    if (!propagates || !note_observed(literal)) return;
    if (solver_.state() == CaDiCaL::SOLVING) return declare(solver_, literal.dimacs());
    // Mentioning both signs asks for the clauses of a variable that was eliminated.
    for (const int number : {literal.dimacs(), -literal.dimacs(), 0}) solver_.add(number);
    solver_.freeze(literal.dimacs());
    adopted_.push_back(literal);
  }

  /// Lasts until the next `solve` ends.
  void prefer(Literal literal) {
    solver_.phase(literal.dimacs());
    forced_.push_back(literal);
  }

  void seed(std::uint64_t seed) {
    if (is_configurable()) solver_.set("seed", static_cast<int>(seed % 2'000'000'000));
  }

  Answer solve(std::span<const Literal> assumptions, const Budget& budget) {
    EmptyTheory nothing;
    return search(nothing, assumptions, budget);
  }

  template <Theory T>
    requires propagates
  Answer solve(T& theory, std::span<const Literal> assumptions, const Budget& budget) {
    take_phases(theory);
    return search(theory, assumptions, budget);
  }

  bool value(Literal literal) const {
    return (solver_.val(static_cast<int>(literal.variable())) > 0) != literal.negated();
  }

  bool failed(Literal literal) const { return std::ranges::binary_search(failed_, literal); }

  /// CaDiCaL keeps its counters private: a learnt clause counts as a conflict, and only versions
  /// that propagate tell of decisions.
  SearchStatistics statistics() const {
    return {.decisions = propagator_.decisions(), .conflicts = monitor_.learnt};
  }
  /// @}

 private:
  struct Monitor final : CaDiCaL::Terminator, CaDiCaL::Learner {
    explicit Monitor(const std::exception_ptr& watched) : error(watched) {}
    bool terminate() override {
      return error || learnt - learnt_before > budget.conflicts || budget.expired();
    }
    bool learning(int /*size*/) override {
      ++learnt;
      return false;
    }
    void learn(int /*literal*/) override {}

    const std::exception_ptr& error;
    Budget budget;
    std::uint64_t learnt = 0;
    std::uint64_t learnt_before = 0;  // This call.
  };

  /// `call` is generic, so its body may name members that this version lacks.
  template <class Call>
  void if_propagating([[maybe_unused]] Call call) {
    if constexpr (propagates && std::is_class_v<Call>) call(solver_);
  }

  /// A template, as each version has only one of the two calls.
  template <class Native>
  static void declare(Native& solver, int number) {
    if constexpr (propagates) {
      solver.add_observed_var(number);
    } else {
      solver.reserve(number);
    }
  }

  /// Returns whether that is news.
  bool note_observed(Literal literal) {
    if (is_observed_.size() <= literal.variable()) is_observed_.resize(literal.variable() + 1);
    const bool is_new = !is_observed_[literal.variable()];
    is_observed_[literal.variable()] = true;
    return is_new;
  }

  /// An eliminated variable must not be observed, and CaDiCaL restores one only when it next runs.
  void observe_adopted() {
    if (adopted_.empty()) return;
    EmptyTheory nothing;
    detail::TheoryReference reference(nothing);
    propagator_.relay().attach(reference);
    const bool is_refuted = detail::ipasir_answer(solver_.simplify(0)) == Answer::unsatisfiable;
    propagator_.relay().detach();
    for (const Literal literal : std::exchange(adopted_, {})) {
      if (!is_refuted) declare(solver_, static_cast<int>(literal.variable()));
      solver_.melt(literal.dimacs());
    }
  }

  bool is_configurable() const { return solver_.state() == CaDiCaL::CONFIGURING; }

  void connect() {
    // With `ilb` the trail outlives a call, and the theory could no longer explain it.
    if (is_configurable()) solver_.set("ilb", 0);
    // With `factor` CaDiCaL numbers variables of its own, which each new one of ours would disturb.
    if (is_configurable()) solver_.set("factor", 0);
    if (solver_.get("ilb") != 0) {
      throw UsageError("CaDiCaL's option `ilb` must be set to 0 before clauses are added");
    }
    solver_.connect_terminator(&monitor_);
    solver_.connect_learner(&monitor_);
    if_propagating([&](auto& solver) { solver.connect_external_propagator(&propagator_); });
  }

  /// CaDiCaL does not ask for a sign, so it is told each one that the theory insists on.
  template <Theory T>
  void take_phases(T& theory) {
    for (int number = solver_.vars(); number > 0; --number) {
      const Literal literal = Literal::from_dimacs(number);
      const Literal advice = theory.phase(literal);
      if (advice == theory.phase(~literal)) prefer(advice);
    }
  }

  template <Theory T>
  Answer search(T& theory, std::span<const Literal> assumptions, const Budget& budget) {
    failed_.clear();
    if (budget.expired()) return Answer::unknown;
    observe_adopted();
    if (solver_.vars() == 0) {
      // With no variable, CaDiCaL does not set its limits up, and stops once the theory makes one.
      for (const int number : {1, -1, 0}) solver_.add(number);
    }
    monitor_.budget = budget;
    monitor_.learnt_before = monitor_.learnt;
    if (std::cmp_less(budget.conflicts, std::numeric_limits<int>::max())) {
      solver_.limit("conflicts", static_cast<int>(budget.conflicts));
    }
    for (const Literal literal : assumptions) solver_.assume(literal.dimacs());

    detail::TheoryReference<T> reference(theory);
    propagator_.relay().attach(reference);
    const Answer answer = detail::ipasir_answer(solver_.solve());
    // Finding the failed assumptions may ask for reasons, so the theory must still have them.
    for (const Literal literal : assumptions) {
      if (answer == Answer::unsatisfiable && solver_.failed(literal.dimacs())) {
        failed_.push_back(literal);
      }
    }
    std::ranges::sort(failed_);
    propagator_.relay().detach();
    monitor_.budget = {};
    for (const Literal literal : std::exchange(forced_, {})) solver_.unphase(literal.dimacs());
    if (propagator_.error()) std::rethrow_exception(std::exchange(propagator_.error(), nullptr));
    return answer;
  }

  detail::InstalledPropagator propagator_;
  Monitor monitor_{propagator_.error()};
  std::unique_ptr<CaDiCaL::Solver> owned_;
  CaDiCaL::Solver& solver_;
  std::vector<Literal> failed_;
  std::vector<Literal> forced_;    // CaDiCaL keeps a given phase until it is taken back.
  std::vector<Literal> adopted_;   // Variables of the user's that wait to be observed.
  std::vector<bool> is_observed_;  // By variable; also if it waits.
};

}  // namespace ladder
