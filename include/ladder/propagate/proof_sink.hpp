// What a writer of certificates is told.
#pragma once

#include <cstdint>
#include <ladder/core/sum.hpp>
#include <ladder/order/trail.hpp>
#include <optional>
#include <span>

namespace ladder {

/// Hears where each literal, variable and clause of an engine comes from. An engine without one
/// pays a test for null.
class ProofSink {
 public:
  virtual ~ProofSink() = default;

  /// What is stated from now on is part of this constraint.
  virtual void on_origin(Origin origin) = 0;
  /// The host gets a clause.
  virtual void on_clause(ClauseSpan clause) = 0;
  /// A new variable equals a sum.
  virtual void on_sum(Variable total, const Sum& sum) = 0;
  /// A new variable is 1 if the literal is true, else 0.
  virtual void on_indicator(Variable variable, Literal literal) = 0;
  /// The changes at level 0 are about to become the domains, and to be forgotten.
  virtual void on_root() = 0;
  /// The trail's failure refutes the problem.
  virtual void on_root_failure() = 0;
  /// The host is about to hear that the literal is implied.
  virtual void on_implied(Literal literal) = 0;
  /// The explanation that is being built goes through this inference.
  virtual void on_cause(Cause cause, std::uint32_t time, std::optional<Bound> inferred) = 0;
  /// The explanation is finished.
  virtual void on_explanation(ClauseSpan clause, bool is_conflict) = 0;
  /// The changes at these positions form a cycle. Returns the origin of what follows from its sum.
  virtual Origin on_cycle(std::span<const std::uint32_t> path) = 0;
};

}  // namespace ladder
