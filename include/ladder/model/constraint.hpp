// Constraints as plain data.
#pragma once

#include <array>
#include <concepts>
#include <ladder/core/domain.hpp>
#include <ladder/model/expression.hpp>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace ladder {

/// How a sum compares with zero.
enum class Relation { less, less_equal, equal, not_equal, greater_equal, greater };

/// `sum relation 0`. The comparison operators build this.
struct Linear {
  Expression sum;     ///< The left side less the right side.
  Relation relation;  ///< How it compares with zero.
};

/// At least one of the Booleans is true.
struct Clause {
  std::vector<Boolean> booleans;  ///< With none, the clause is false.
};

/// `value` lies in `domain`.
struct Member {
  Expression value;  ///< What is restricted.
  Domain domain;     ///< The values allowed.
};

/// No two of the values are equal.
struct Distinct {
  Expressions values;  ///< What must differ.
};

/// No two tasks overlap: of any two, one ends before the other starts, or one has no duration.
struct Disjunctive {
  Expressions starts;     ///< When each task starts.
  Expressions durations;  ///< How long each takes; must not be negative.
};

/// At every time, the running tasks together demand at most `capacity`. A task runs at the times
/// from its start to just before its end.
struct Cumulative {
  Expressions starts;     ///< When each task starts.
  Expressions durations;  ///< How long each takes; must not be negative.
  Expressions demands;    ///< How much each uses while it runs; must not be negative.
  Expression capacity;    ///< How much there is; must not be negative.
};

/// `result = left * right`.
struct Product {
  Expression left;    ///< A factor.
  Expression right;   ///< The other factor.
  Expression result;  ///< Their product.
};

/// `result = dividend / divisor`, rounded towards zero.
struct Quotient {
  Expression dividend;  ///< What is divided.
  Expression divisor;   ///< Must not be zero.
  Expression result;    ///< Their quotient.
};

/// `result = dividend % divisor`, which has the sign of the dividend.
struct Remainder {
  Expression dividend;  ///< What is divided.
  Expression divisor;   ///< Must not be zero.
  Expression result;    ///< What is left over.
};

/// `result = |value|`.
struct Absolute {
  Expression value;   ///< Of any sign.
  Expression result;  ///< Its magnitude.
};

/// `result` is the greatest of the values. With no values it is false.
struct Maximum {
  Expressions values;  ///< The candidates.
  Expression result;   ///< The greatest.
};

/// `result = values[index]`.
struct Element {
  Expressions values;  ///< The array.
  Expression index;    ///< Counts from 0, and must lie within the array.
  Expression result;   ///< The chosen entry.
};

/// Following successors visits every node in one cycle.
struct Circuit {
  Expressions successors;  ///< The node after each node; nodes count from 0.
  bool partial = false;    ///< Whether a node may be left out, by being its own successor.
};

/// The values equal one of the rows.
struct Table {
  Expressions values;                  ///< One for each column.
  std::vector<std::vector<Int>> rows;  ///< The combinations allowed.
};

/// Any statement about variables.
using Statement = std::variant<Linear, Clause, Member, Distinct, Disjunctive, Cumulative, Product,
                               Quotient, Remainder, Absolute, Maximum, Element, Circuit, Table>;

/// A statement, and when it has to hold.
struct Constraint {
  /// A statement that always holds.
  template <class Kind>
    requires std::constructible_from<Statement, Kind>
  Constraint(Kind always) : statement(std::move(always)) {}
  /// A Boolean that is always true.
  Constraint(Boolean fact) : statement(Clause{{fact}}) {}

  Statement statement;   ///< What is said.
  Boolean guard;         ///< The statement holds if this is true.
  bool reified = false;  ///< Whether the statement also fails if the guard is false.
};

namespace detail {

/// The members of a statement that mention variables.
template <class Kind>
auto operands(Kind& s) {
  using Plain = std::remove_const_t<Kind>;
  if constexpr (std::same_as<Plain, Linear>) return std::tie(s.sum);
  if constexpr (std::same_as<Plain, Clause>) return std::tie(s.booleans);
  if constexpr (std::same_as<Plain, Member>) return std::tie(s.value);
  if constexpr (std::same_as<Plain, Distinct>) return std::tie(s.values);
  if constexpr (std::same_as<Plain, Disjunctive>) return std::tie(s.starts, s.durations);
  if constexpr (std::same_as<Plain, Cumulative>) {
    return std::tie(s.starts, s.durations, s.demands, s.capacity);
  }
  if constexpr (std::same_as<Plain, Product>) return std::tie(s.left, s.right, s.result);
  if constexpr (std::same_as<Plain, Quotient> || std::same_as<Plain, Remainder>) {
    return std::tie(s.dividend, s.divisor, s.result);
  }
  if constexpr (std::same_as<Plain, Absolute>) return std::tie(s.value, s.result);
  if constexpr (std::same_as<Plain, Maximum>) return std::tie(s.values, s.result);
  if constexpr (std::same_as<Plain, Element>) return std::tie(s.values, s.index, s.result);
  if constexpr (std::same_as<Plain, Circuit>) return std::tie(s.successors);
  if constexpr (std::same_as<Plain, Table>) return std::tie(s.values);
}

/// The operands of a statement of any kind. Only this is compiled for each kind, not each loop.
template <class Operand>
struct OperandLists {
  template <class AnyStatement>
  explicit OperandLists(AnyStatement& statement) {
    std::visit(
        [this](auto& kind) {
          std::apply([this](auto&... all) { (this->add(all), ...); }, operands(kind));
        },
        statement);
  }

  void add(Operand& one) { expressions[count++] = {&one, 1}; }
  void add(std::span<Operand> many) { expressions[count++] = many; }
  void add(const std::vector<Boolean>& clause) { booleans = clause; }

  std::array<std::span<Operand>, 4> expressions;
  std::span<const Boolean> booleans;
  std::size_t count = 0;
};

/// Calls `on_expression` with each expression of a statement, and `on_boolean` with each Boolean of
/// a clause.
template <class AnyStatement, class OnExpression, class OnBoolean>
void for_each_operand(AnyStatement& statement, OnExpression on_expression, OnBoolean on_boolean) {
  using Operand = std::conditional_t<std::is_const_v<AnyStatement>, const Expression, Expression>;
  const OperandLists<Operand> lists(statement);
  for (const auto list : lists.expressions) {
    for (Operand& expression : list) on_expression(expression);
  }
  for (const Boolean boolean : lists.booleans) on_boolean(boolean);
}

/// The relation that holds exactly when `relation` does not.
constexpr Relation opposite(Relation relation) {
  switch (relation) {
    case Relation::less: return Relation::greater_equal;
    case Relation::less_equal: return Relation::greater;
    case Relation::equal: return Relation::not_equal;
    case Relation::not_equal: return Relation::equal;
    case Relation::greater_equal: return Relation::less;
    default: return Relation::less_equal;
  }
}

}  // namespace detail
}  // namespace ladder
