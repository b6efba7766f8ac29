// Counts of what a solver did.
#pragma once

#include <cstdint>
#include <ladder/core/concepts.hpp>

namespace ladder {

/// Counts over all calls of a solver. The inherited ones are zero unless the host is a
/// `CountingSolver`.
struct Statistics : SearchStatistics {
  std::uint64_t integers = 0;        ///< Integer variables, after presolving and with helpers.
  std::uint64_t booleans = 0;        ///< Variables asked of the host.
  std::uint64_t order_literals = 0;  ///< Literals `x <= d`.
  std::uint64_t clauses = 0;         ///< Clauses sent to the host, reasons aside.
  std::uint64_t translated = 0;      ///< Inequalities that became clauses or weight constraints.
  std::uint64_t lazy = 0;            ///< Inequalities and other constraints that are propagated.
  std::uint64_t bounds = 0;          ///< Steps of a bound.
  std::uint64_t reasons = 0;         ///< Clauses built to explain a literal or a conflict.
  std::uint64_t splits = 0;          ///< Literals made to split a domain.
  std::uint64_t cycles = 0;          ///< Cycles that were cut short.
  std::uint64_t solutions = 0;       ///< Assignments that the engine accepted.
};

}  // namespace ladder
