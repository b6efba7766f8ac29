// A record of what was posted, whatever form it then took.
#pragma once

#include <ladder/core/inequality.hpp>
#include <ladder/order/context.hpp>
#include <span>
#include <vector>

namespace ladder {

/// The clauses, inequalities and at-most-ones of all loads, for techniques and for `check_reasons`.
/// The clauses that only tie literals to their bounds or values are not in it.
class Ledger {
 public:
  /// An inequality in normal form.
  struct Row {
    Inequality inequality;  ///< Its views have no offset.
    Origin origin;          ///< The constraint that it is part of.
  };

  /// Under the guard, at most one of the literals is true.
  struct AtMostOne {
    Literal guard;                  ///< May be the constant true.
    std::vector<Literal> literals;  ///< May hold constants.
    Origin origin;                  ///< The constraint that it is part of.
  };

  /// Calls `visit` with each clause, which may hold constants, and its origin.
  template <class Visit>
  void for_each_clause(Visit visit) const {
    const Literal* next = literals_.data();
    for (const Entry entry : clauses_) {
      visit(ClauseSpan(next, entry.size), entry.origin);
      next += entry.size;
    }
  }

  /// Records a clause.
  void add_clause(ClauseSpan clause, Origin origin) {
    for (const Literal literal : clause) literals_.push_back(literal);
    clauses_.push_back({static_cast<std::uint32_t>(clause.size()), origin});
  }

  std::vector<Row> inequalities;        ///< Those on two variables or more.
  std::vector<AtMostOne> at_most_ones;  ///< Their pairs are not among the clauses.

 private:
  struct Entry {
    std::uint32_t size;
    Origin origin;
  };

  std::vector<Literal> literals_;
  std::vector<Entry> clauses_;
};

}  // namespace ladder
