// Any solver with the IPASIR interface as a host. Link with the one you want.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ladder/core/concepts.hpp>
#include <ladder/hosts/ipasir/answer.hpp>
#include <string>

// The interface is a standard, but few solvers install its header.
// NOLINTBEGIN(readability-redundant-declaration)
extern "C" {
const char* ipasir_signature();
void* ipasir_init();
void ipasir_release(void* solver);
void ipasir_add(void* solver, std::int32_t lit_or_zero);
void ipasir_assume(void* solver, std::int32_t lit);
int ipasir_solve(void* solver);
std::int32_t ipasir_val(void* solver, std::int32_t lit);
int ipasir_failed(void* solver, std::int32_t lit);
void ipasir_set_terminate(void* solver, void* data, int (*terminate)(void* data));
void ipasir_set_learn(void* solver, void* data, int max_length,
                      void (*learn)(void* data, std::int32_t* clause));
}
// NOLINTEND(readability-redundant-declaration)

namespace ladder {

/// The IPASIR solver that the program is linked with: an `IncrementalSolver`, driven by rounds.
///
/// A limit on conflicts counts the clauses that `ipasir_set_learn` reports, so it has no effect
/// within a round of a solver that reports none, such as PicoSAT.
///
/// A `Literal` has the solver's own number: see `Literal::from_dimacs`.
class Ipasir {
 public:
  /// Makes a solver of its own.
  Ipasir() : Ipasir(ipasir_init(), 0) { owned_ = true; }

  /// Uses `solver`, whose clauses mention the variables up to `variables`. The solver must outlive
  /// this object, which takes its two callbacks. Get any further variable from `new_variable`.
  Ipasir(void* solver, std::uint32_t variables)
      : solver_(solver), variables_(variables), mentioned_(variables) {
    ipasir_set_terminate(solver_, this, [](void* self) {
      return static_cast<Ipasir*>(self)->is_out_of_budget() ? 1 : 0;
    });
    ipasir_set_learn(solver_, this, max_counted_length,
                     [](void* self, std::int32_t*) { ++static_cast<Ipasir*>(self)->learnt_; });
  }

  Ipasir(const Ipasir&) = delete;
  Ipasir& operator=(const Ipasir&) = delete;
  ~Ipasir() {
    if (owned_) {
      ipasir_release(solver_);
    } else {
      ipasir_set_terminate(solver_, nullptr, [](void*) { return 0; });
      ipasir_set_learn(solver_, nullptr, 0, [](void*, std::int32_t*) {});
    }
  }

  /// The name and version of the linked solver.
  static std::string signature() { return ipasir_signature(); }

  /// The handle that the `ipasir_` functions take.
  void* native() { return solver_; }

  /// @name The members of the solver concepts.
  /// @{
  Literal new_variable() { return Literal::positive(++variables_); }

  void add_clause(ClauseSpan clause) {
    for (const Literal literal : clause) ipasir_add(solver_, mention(literal));
    ipasir_add(solver_, 0);
  }

  Answer solve(std::span<const Literal> assumptions, const Budget& budget) {
    if (budget.expired()) return Answer::unknown;
    budget_ = budget;
    learnt_before_ = learnt_;
    for (const Literal literal : assumptions) ipasir_assume(solver_, mention(literal));
    const Answer answer = detail::ipasir_answer(ipasir_solve(solver_));
    budget_ = {};
    return answer;
  }

  /// A variable that the solver has not seen, or leaves open, counts as false.
  bool value(Literal literal) const {
    const bool is_set = literal.variable() <= mentioned_ &&
                        ipasir_val(solver_, static_cast<std::int32_t>(literal.variable())) > 0;
    return is_set != literal.negated();
  }

  bool failed(Literal literal) const { return ipasir_failed(solver_, literal.dimacs()) != 0; }

  /// IPASIR has no counters: a learnt clause counts as a conflict.
  SearchStatistics statistics() const { return {.conflicts = learnt_}; }
  /// @}

 private:
  /// Some solvers allocate a buffer of this length, and one more, for the clauses that they report.
  static constexpr int max_counted_length = 1 << 16;

  std::int32_t mention(Literal literal) {
    mentioned_ = std::max(mentioned_, literal.variable());
    return literal.dimacs();
  }

  bool is_out_of_budget() const {
    return learnt_ - learnt_before_ > budget_.conflicts || budget_.expired();
  }

  void* solver_;
  bool owned_ = false;
  std::uint32_t variables_;
  std::uint32_t mentioned_;
  Budget budget_;
  std::uint64_t learnt_ = 0;
  std::uint64_t learnt_before_ = 0;
};

}  // namespace ladder
