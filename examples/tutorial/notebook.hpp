// A stand-in for a SAT solver that only writes down what it is sent. Two member functions make it a
// `ClauseSink`.
#pragma once

#include <iostream>
#include <ladder/order/store.hpp>
#include <string>
#include <vector>

struct Notebook {
  ladder::Literal new_variable() { return ladder::Literal::positive(++variables); }
  void add_clause(ladder::ClauseSpan clause) { clauses.emplace_back(clause.begin(), clause.end()); }

  std::uint32_t variables = 0;
  std::vector<std::vector<ladder::Literal>> clauses;
};

using Store = ladder::OrderLiteralStore<Notebook>;

/// A bound in words. The variables are called x, y and z in the order in which they were added.
inline std::string words(ladder::Bound bound) {
  const std::string name(1, static_cast<char>('w' + bound.variable.index()));
  if (bound.variable.negated()) return name + " <= " + std::to_string(-bound.value);
  return name + " >= " + std::to_string(bound.value);
}

/// What a literal of the store stands for.
inline std::string words(const Store& store, ladder::Literal literal) {
  if (literal.is_constant()) return literal.negated() ? "false" : "true";
  return words(store.meaning(literal).value());
}

/// Prints the clauses that the store has sent.
inline void print_clauses(const Store& store) {
  for (const auto& clause : store.sink().clauses) {
    std::string line;
    for (const ladder::Literal literal : clause)
      line += (line.empty() ? "" : "  or  ") + words(store, literal);
    std::cout << line << '\n';
  }
}
