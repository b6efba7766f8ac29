// Statements as plain data. What each one means and how it is solved is in `constraints/`.
#pragma once

#include <ladder/core/domain.hpp>
#include <ladder/model/expression.hpp>
#include <ladder/model/global.hpp>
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

/// Any statement about variables. Each kind that is not listed here is a `Global`.
using Statement =
    std::variant<Linear, Clause, Member, Distinct, Disjunctive, Cumulative, Product, Quotient,
                 Remainder, Absolute, Maximum, Element, Circuit, Table, Global>;

namespace detail {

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
