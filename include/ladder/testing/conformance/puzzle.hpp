// A small random formula whose every model is known.
#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <ladder/core/concepts.hpp>
#include <ladder/core/random.hpp>
#include <map>
#include <vector>

namespace ladder::detail {

/// Each variable is an input or a function of the inputs, so a literal is a truth table, and brute
/// force is a few bitwise operations.
class Puzzle {
 public:
  static constexpr std::size_t max_inputs = 10;
  using Table = std::bitset<std::size_t{1} << max_inputs>;
  using Literals = std::vector<Literal>;

  explicit Puzzle(std::uint64_t seed) : random_(seed) { models_.set(); }

  bool one_in(std::uint64_t count) { return random_.below(count) == 0; }
  std::size_t below(std::size_t count) { return random_.below(count); }

  /// In order of creation.
  const Literals& variables() const { return variables_; }
  bool is_fresh(Literal literal) const {
    return !literal.is_constant() && !tables_.contains(literal);
  }

  /// Requires fewer than `max_inputs` variables, all of them inputs.
  void add_input(Literal literal) {
    Table table;
    for (std::size_t row = 0; row < table.size(); ++row) {
      table[row] = ((row >> variables_.size()) & 1U) != 0;
    }
    define(literal, table);
  }

  /// Makes `both` the conjunction of two random literals, and returns the clauses that say so.
  std::array<Literals, 3> add_conjunction(Literal both) {
    const Literals pair = random_clause(2);
    define(both, tables_.at(pair[0]) & tables_.at(pair[1]));
    return {{{~both, pair[0]}, {~both, pair[1]}, {both, ~pair[0], ~pair[1]}}};
  }

  Literal random_literal() {
    const Literal literal = variables_[below(variables_.size())];
    return one_in(2) ? literal : ~literal;
  }

  /// Over `size` different variables, of which there must be as many.
  Literals random_clause(std::size_t size) {
    Literals clause;
    while (clause.size() < size) {
      const Literal literal = random_literal();
      if (std::ranges::count(clause, literal.variable(), &Literal::variable) == 0) {
        clause.push_back(literal);
      }
    }
    return clause;
  }

  void require(ClauseSpan clause) {
    Table satisfied;
    for (const Literal literal : clause) satisfied |= tables_.at(literal);
    models_ &= satisfied;
  }

  /// Whether some model makes all the literals true.
  bool allows(std::span<const Literal> literals) const {
    Table left = models_;
    for (const Literal literal : literals) left &= tables_.at(literal);
    return left.any();
  }

 private:
  void define(Literal literal, const Table& table) {
    variables_.push_back(literal);
    tables_[literal] = table;
    tables_[~literal] = ~table;
  }

  Random random_;
  Literals variables_;
  std::map<Literal, Table> tables_;
  Table models_;
};

}  // namespace ladder::detail
