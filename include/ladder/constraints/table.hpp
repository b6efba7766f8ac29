// A table as clauses on which unit propagation removes every value without support.
//
// With two columns, each value implies one of its partners. With more, each row has a literal that
// implies its values, and each value implies one of its rows.
#pragma once

#include <algorithm>
#include <ladder/constraints/linear.hpp>
#include <ladder/core/sort.hpp>
#include <ladder/core/view.hpp>
#include <map>
#include <vector>

namespace ladder {
namespace detail {

/// For each value of a column, the rows that have it.
using RowsByValue = std::map<Int, std::vector<std::size_t>>;

/// Whether the view is `value` somewhere in the domain of its plain variable.
inline bool takes(const View<>& view, const Domain& domain, Int value) {
  const Int least = view.at_least(value).value;
  return least == -view.at_most(value).value &&
         domain.contains(view.variable().negated() ? -least : least);
}

/// A value that only one row has stands for that row.
template <class Target>
Literal row_literal(Target& to, Literal guard, const std::vector<View<>>& views,
                    const std::vector<RowsByValue>& columns, const std::vector<Int>& row) {
  std::size_t key = 0;
  while (key < views.size() && columns[key].at(row[key]).size() > 1) ++key;
  const Literal chosen = key < views.size() ? to.equals(views[key], row[key]) : to.new_literal();
  if (key == views.size()) to.clause({guard, ~chosen});
  for (std::size_t c = 0; c < views.size(); ++c) {
    if (c != key) to.clause({~guard, ~chosen, to.equals(views[c], row[c])});
  }
  return chosen;
}

}  // namespace detail

/// Gives a `Poster` the clauses which say that, if `guard` is true, the views equal one of the
/// rows.
template <class Target>
void translate_table(Target& to, Literal guard, const std::vector<View<>>& views,
                     std::vector<std::vector<Int>> rows) {
  for (std::size_t c = 0; c < views.size(); ++c) {
    const Domain left = to.domain(views[c]);
    std::erase_if(rows, [&](const std::vector<Int>& row) {
      return !detail::fits(row[c]) || !detail::takes(views[c], left, row[c]);
    });
  }
  if (rows.empty()) return to.clause({~guard});
  detail::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());

  std::vector<detail::RowsByValue> columns(views.size());
  for (std::size_t c = 0; c < views.size(); ++c) {
    for (std::size_t r = 0; r < rows.size(); ++r) columns[c][rows[r][c]].push_back(r);
    std::vector<Int> values;
    for (const auto& entry : columns[c]) values.push_back(entry.first);
    to.member(guard, views[c], Domain::of(values));
  }
  if (views.size() < 2) return;

  std::vector<Literal> chosen;
  for (std::size_t r = 0; views.size() > 2 && r < rows.size(); ++r) {
    chosen.push_back(detail::row_literal(to, guard, views, columns, rows[r]));
  }
  if constexpr (std::derived_from<Target, Poster>) {
    if (!chosen.empty()) to.note_at_most_one(guard, chosen);
  }
  std::vector<Literal> clause;
  for (std::size_t c = 0; c < views.size(); ++c) {
    for (const auto& [value, supports] : columns[c]) {
      clause = {~guard, ~to.equals(views[c], value)};
      for (const std::size_t r : supports) {
        clause.push_back(chosen.empty() ? to.equals(views[1 - c], rows[r][1 - c]) : chosen[r]);
      }
      to.clause(clause);
    }
  }
}

/// The meaning and the encoding of `Table`; see `GlobalConstraint` for the members.
template <>
struct Definition<Table> {
  static constexpr const char* name = "table";
  static constexpr Wide operand_limit = max_value;

  static auto operands(Table& s) { return std::tie(s.values); }

  static void validate(const Table& s) {
    for (const auto& row : s.rows) {
      if (row.size() != s.values.size())
        throw UsageError("table: a row needs one entry for each value");
    }
  }

  static bool holds(const Table& s, const Solution& solution) {
    return std::find(s.rows.begin(), s.rows.end(), detail::values_of(s.values, solution)) !=
           s.rows.end();
  }

  static void post(const Table& s, Poster& to, Literal guard) {
    translate_table(to, guard, to.views(s.values), s.rows);
  }
};

/// The values equal one of the rows.
inline Table table(Expressions values, std::vector<std::vector<Int>> rows) {
  return {std::move(values), std::move(rows)};
}

}  // namespace ladder
