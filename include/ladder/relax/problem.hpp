// All that the relaxation knows of a model. Search never changes it, so threads share it.
#pragma once

#include <ladder/order/context.hpp>
#include <ladder/relax/cuts/cliques.hpp>
#include <ladder/relax/cuts/subtours.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::detail::lp {

/// An integer variable of the engine, or a literal that counts 1 when it is true.
struct Column {
  Variable variable;  // The constant zero for a literal.
  Literal literal;

  bool is_literal() const { return variable.index() == 0; }

  Range bounds(const Context& context) const {
    if (!is_literal()) return {context.lb(variable), context.ub(variable)};
    return {context.is_true(literal) ? 1 : 0, context.is_false(literal) ? 0 : 1};
  }

  /// Both require a value that excludes some, but not all, of the column's.
  Fact at_least(Int value) const { return is_literal() ? Fact(literal) : Bound{variable, value}; }
  Fact at_most(Int value) const { return ~at_least(value + 1); }
};

/// Clauses and guarded inequalities are many, and mostly say little about fractions. They are
/// `secondary`: used only where they prove to raise the bound.
enum class Rank : std::uint8_t { primary, secondary };

/// An integer is at least `least`, and the rise of each literal that is true.
struct Floor {
  Int least;
  std::vector<std::pair<Wide, Switch>> rises;

  void add_to(Form& form, Int factor) const {
    form.shift(factor, least);
    for (const auto& [rise, literal] : rises) literal.add_to(form, factor * rise);
  }
};

struct Problem {
  std::optional<Switch> find(Literal literal) const {
    const std::size_t j =
        literal.variable() < of_boolean.size() ? of_boolean[literal.variable()] : none;
    if (j == none) return std::nullopt;
    return Switch{j, columns[j].literal != literal};
  }
  /// The column of the variable or of its negation, or `none`.
  std::size_t find(Variable variable) const {
    return variable.index() < of_integer.size() ? of_integer[variable.index()] : none;
  }
  /// The same column, and whether the variable is its negation.
  std::optional<Switch> direction(Variable variable) const {
    const std::size_t j = find(variable);
    if (j == none) return std::nullopt;
    return Switch{j, columns[j].variable != variable};
  }

  std::vector<Column> columns;
  Box box;                    // The bounds when the model was loaded.
  std::vector<double> units;  // By column: a typical step.
  std::size_t objective = none;
  std::vector<Row> primary;
  std::vector<Row> secondary;
  std::vector<std::optional<Floor>> floors;  // By the code of a direction: what has replaced it.
  ConflictGraph conflicts;
  std::vector<Tour> tours;
  std::vector<std::size_t> of_boolean;  // Columns by the engine's variables.
  std::vector<std::size_t> of_integer;
};

}  // namespace ladder::detail::lp
