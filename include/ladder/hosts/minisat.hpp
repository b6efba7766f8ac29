// The unmodified MiniSat 2.2 library as a host. Link with `-lminisat`.
//
// MiniSat's headers define the macros `l_True`, `l_False`, `l_Undef` and `var_Undef`. They stay
// defined for your own code, and no header of Ladder uses those names.
#pragma once

#include <algorithm>
#include <ladder/core/concepts.hpp>
#include <ladder/core/error.hpp>
#include <ladder/hosts/minisat/internals.hpp>
#include <ladder/hosts/minisat/search.hpp>
#include <limits>
#include <memory>

namespace Minisat {  // NOLINT(readability-identifier-naming)
class SimpSolver;
}

namespace ladder {

/// The MiniSat solver, with a search loop that calls the theory: a `PropagatingSolver`.
class MiniSat {
 public:
  /// Makes a solver of its own.
  MiniSat() : owned_(std::make_unique<Minisat::Solver>()), core_(*owned_) {}
  /// Uses `solver` with the variables and clauses it has. It must outlive this object.
  explicit MiniSat(Minisat::Solver& solver) : core_(solver) {}
  /// A `SimpSolver` eliminates variables that the theory needs.
  explicit MiniSat(Minisat::SimpSolver& solver) = delete;

  /// The underlying solver, to set parameters or add clauses between calls.
  Minisat::Solver& native() { return core_.solver(); }
  /// Ladder's name for a literal of MiniSat.
  static Literal from_native(Minisat::Lit literal) { return detail::from_minisat(literal); }
  /// MiniSat's name for a literal. Requires `!literal.is_constant()`.
  static Minisat::Lit to_native(Literal literal) { return detail::to_minisat(literal); }

  /// @name The members of the solver concepts.
  /// @{
  Literal new_variable() {
    core_.retire_released();
    return from_native(Minisat::mkLit(native().newVar()));
  }

  void add_clause(ClauseSpan clause) {
    buffer_.clear();
    for (const Literal literal : clause) buffer_.push(to_native(literal));
    if (core_.level() == 0) {
      native().addClause_(buffer_);
      return;
    }
    // `addClause` works only at the root. Above it, watch the literals that are the first to be
    // unassigned or were never false.
    const auto rank = [&](Minisat::Lit literal) {
      return core_.is_false(literal) ? core_.level_of(literal) : std::numeric_limits<int>::max();
    };
    if (clause.size() < 2)
      throw UsageError("a clause that is added during search must not be unit");
    const std::span literals(&buffer_[0], clause.size());
    std::ranges::partial_sort(literals, literals.begin() + 2, std::ranges::greater(), rank);
    core_.attach(buffer_, false);
  }

  void observe(Literal literal) { native().setDecisionVar(var(to_native(literal)), true); }

  void prefer(Literal literal) { core_.save_phase(to_native(literal)); }

  Answer solve(std::span<const Literal> assumptions, const Budget& budget) {
    EmptyTheory nothing;
    return solve(nothing, assumptions, budget);
  }

  template <Theory T>
  Answer solve(T& theory, std::span<const Literal> assumptions, const Budget& budget) {
    return detail::MinisatSearch<T>(core_, schedule_, theory).run(assumptions, budget);
  }

  bool value(Literal literal) const {
    return core_.solver().modelValue(to_native(literal)) == Minisat::lbool(true);
  }

  bool failed(Literal literal) const {
    return Minisat::find(core_.solver().conflict, to_native(~literal));
  }

  SearchStatistics statistics() const {
    const Minisat::Solver& solver = core_.solver();
    return {solver.decisions, solver.conflicts, solver.propagations, solver.starts};
  }
  /// @}

 private:
  std::unique_ptr<Minisat::Solver> owned_;
  detail::MinisatInternals core_;
  detail::MinisatSchedule schedule_;
  Minisat::vec<Minisat::Lit> buffer_;
};

}  // namespace ladder
