// Step 1: the toy solver takes variables and clauses.
#pragma once

#include <ladder/core/concepts.hpp>
#include <vector>

#include "dpll.hpp"

namespace toy {

inline std::vector<int> numbers(std::span<const ladder::Literal> literals) {
  std::vector<int> result;
  for (const ladder::Literal literal : literals) result.push_back(literal.dimacs());
  return result;
}

struct Sink {
  ladder::Literal new_variable() { return ladder::Literal::from_dimacs(dpll.new_variable()); }
  void add_clause(ladder::ClauseSpan clause) { dpll.add_clause(numbers(clause)); }

  Dpll dpll;
};

static_assert(ladder::ClauseSink<Sink>);

}  // namespace toy
