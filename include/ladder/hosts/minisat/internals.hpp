// The protected parts of MiniSat that a search loop needs.
#pragma once

#include <minisat/core/Solver.h>

#include <cstdint>
#include <ladder/core/literal.hpp>

namespace ladder::detail {

/// MiniSat counts variables from 0.
inline Minisat::Lit to_minisat(Literal literal) {
  return Minisat::toLit(static_cast<int>(literal.code() - 2));
}
inline Literal from_minisat(Minisat::Lit literal) {
  return Literal::from_code(static_cast<std::uint32_t>(Minisat::toInt(literal)) + 2);
}

/// Reaches into any `Minisat::Solver`. A subclass may form pointers to the protected members of its
/// base, and those work on every object of the base, so the user's own solver needs no new type.
class MinisatInternals {
  struct Subclass : Minisat::Solver {
    friend class MinisatInternals;
  };

 public:
  using Lit = Minisat::Lit;
  using Lits = Minisat::vec<Lit>;
  using Ref = Minisat::CRef;

  explicit MinisatInternals(Minisat::Solver& solver) : solver_(solver) {}

  Minisat::Solver& solver() const { return solver_; }

  // MiniSat spells these with macros that need its namespace in scope.
  bool is_true(Lit literal) const { return solver_.value(literal) == Minisat::lbool(true); }
  bool is_false(Lit literal) const { return is_true(~literal); }

  const Lits& trail() const { return solver_.*&Subclass::trail; }
  int level() const { return (solver_.*&Subclass::trail_lim).size(); }
  int level_of(Lit literal) const { return (solver_.*&Subclass::vardata)[var(literal)].level; }
  Ref& reason_of(Lit literal) const { return (solver_.*&Subclass::vardata)[var(literal)].reason; }
  Minisat::ClauseAllocator& arena() const { return solver_.*&Subclass::ca; }
  void save_phase(Lit literal) const {
    (solver_.*&Subclass::polarity)[var(literal)] = static_cast<char>(sign(literal));
  }

  void enqueue(Lit literal, Ref reason = Minisat::CRef_Undef) const {
    (solver_.*&Subclass::uncheckedEnqueue)(literal, reason);
  }
  Ref propagate() const { return (solver_.*&Subclass::propagate)(); }
  Lit pick_branch() const { return (solver_.*&Subclass::pickBranchLit)(); }
  void new_level() const { (solver_.*&Subclass::newDecisionLevel)(); }
  void cancel_until(int level) const { (solver_.*&Subclass::cancelUntil)(level); }
  void reduce_learnts() const { (solver_.*&Subclass::reduceDB)(); }

  /// Keeps the variables that the user released out of use, in the versions that have that. The
  /// theory has heard their values, so they must stay on the trail and never pass for new ones.
  template <class Access = Subclass>
  void retire_released() const {
    if constexpr (requires(typename Access::Solver& solver) { solver.releaseVar(Lit()); }) {
      (solver_.*&Access::released_vars).clear();
      (solver_.*&Access::free_vars).clear();
    }
  }

  /// Returns the level to jump back to.
  int analyze(Ref conflict, Lits& learnt) const {
    int level = 0;
    learnt.clear();
    (solver_.*&Subclass::analyze)(conflict, learnt, level);
    (solver_.*&Subclass::varDecayActivity)();
    (solver_.*&Subclass::claDecayActivity)();
    return level;
  }

  /// Fills `solver().conflict` with the negated assumptions that make `literal` true.
  void analyze_final(Lit literal) const {
    (solver_.*&Subclass::analyzeFinal)(literal, solver_.conflict);
  }

  /// Watches the first two literals.
  Ref attach(const Lits& clause, bool is_learnt) const {
    const Ref ref = arena().alloc(clause, is_learnt);
    (is_learnt ? solver_.*&Subclass::learnts : solver_.*&Subclass::clauses).push(ref);
    (solver_.*&Subclass::attachClause)(ref);
    if (is_learnt) (solver_.*&Subclass::claBumpActivity)(arena()[ref]);
    return ref;
  }

 private:
  Minisat::Solver& solver_;
};

}  // namespace ladder::detail
