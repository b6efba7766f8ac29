// The global constraints that Ladder's MiniZinc library passes on whole, but for those on tasks.
#pragma once

#include <algorithm>
#include <ladder/constraints/all.hpp>
#include <ladder/constraints/bin_packing.hpp>
#include <ladder/constraints/cardinality.hpp>
#include <ladder/constraints/distinct_except.hpp>
#include <ladder/constraints/inverse.hpp>
#include <ladder/constraints/lex.hpp>
#include <ladder/constraints/regular.hpp>
#include <ladder/constraints/value_precedence.hpp>
#include <ladder/flatzinc/builder.hpp>
#include <utility>
#include <vector>

namespace ladder::detail::fzn {

inline void post_distinct(Builder& b, Values a) {
  if (b.is_decomposed(a)) return b.require(distinct_except(b.integers(a[0]), {}));
  const Values terms = b.array(a[0]);
  Wide values = 0;
  for (const Value term : terms) values += b.domain(term).size();
  Distinct statement{b.operands(a[0])};
  // For larger domains `distinct` makes no literals of values, but here they are wanted or exist.
  constexpr Wide max_literals = 250'000;
  const auto indices = std::ranges::count_if(terms, [&](Value term) { return b.is_index(term); });
  if (b.is_unconditional() && values > Wide{small_distinct_domain} * terms.size() &&
      values <= max_literals && (b.condition().wants_domain || 2 * indices > std::ssize(terms))) {
    b.require(distinct_except(statement.values, {}));
  }
  b.require(std::move(statement));
}

inline void post_distinct_except(Builder& b, Values a) {
  b.require(distinct_except(b.integers(a[0]), b.set(a[1])));
}

inline void post_cardinality(Builder& b, Values a) {
  b.require(global_cardinality(b.integers(a[0]), b.constants(a[1]), b.integers(a[2])));
}

inline void post_bin_packing(Builder& b, Values a) {
  const Expressions loads = b.integers(a[0]);
  b.require(bin_packing(b.places(a[2], b.constant(a[1]), loads.size()), b.constants(a[3]), loads));
}

template <bool Strict>
void post_lex(Builder& b, Values a) {
  b.require(Lex{b.integers(a[0]), b.integers(a[1]), Strict});
}

inline void post_precedence(Builder& b, Values a) {
  b.require(value_precedence(b.integers(a[1]), b.constants(a[0])));
}

/// In MiniZinc a single node is no tour, unless nodes may be left out.
template <auto Make, bool TakesOneNode>
void post_successors(Builder& b, Values a) {
  const std::size_t nodes = b.array(a[0]).size();
  if (!TakesOneNode && nodes == 1) return b.require(Clause());
  b.require(Make(b.places(a[0], b.constant(a[1]), nodes)));
}

inline void post_table(Builder& b, Values a) {
  const Values columns = b.array(a[0]);
  const std::vector<Int> cells = b.constants(a[1]);
  if (columns.empty() || cells.size() % columns.size() != 0) {
    throw UsageError("the cells do not fill whole rows");
  }
  std::vector<std::vector<Int>> rows;
  const auto width = static_cast<std::ptrdiff_t>(columns.size());
  for (auto row = cells.begin(); row != cells.end(); row += width)
    rows.emplace_back(row, row + width);
  if (std::exchange(b.condition().reified, false)) {
    for (const std::vector<Int>& row : rows) {
      Clause differs{{b.condition().guard}};
      for (std::size_t i = 0; i < row.size(); ++i)
        differs.booleans.push_back(!b.equals(columns[i], row[i]));
      b.model().add(std::move(differs));
    }
  }
  b.require(table(b.integers(a[0]), std::move(rows)));
}

inline void post_inverse(Builder& b, Values a) {
  const std::size_t size = b.array(a[0]).size();
  if (size != b.array(a[2]).size()) return b.require(Clause());
  const Expressions forward = b.places(a[0], b.constant(a[3]), size);
  if (b.condition().wants_domain && !b.condition().reified) b.require(distinct(forward));
  b.require(inverse(forward, b.places(a[2], b.constant(a[1]), size)));
}

/// The moves are listed by state and symbol, both from 1. State 0 rejects.
inline void post_regular(Builder& b, Values a) {
  const Int states = b.constant(a[1]);
  const Int symbols = b.constant(a[2]);
  const std::vector<Int> next = b.constants(a[3]);
  const Int start = b.constant(a[4]);
  const auto is_state = [&](Int state) { return 0 <= state && state <= states; };
  if (symbols < 1 || Wide{states} * symbols != static_cast<Wide>(next.size()) || start < 1 ||
      start > states || !std::all_of(next.begin(), next.end(), is_state)) {
    throw UsageError("the transitions do not describe an automaton");
  }
  std::vector<Transition> transitions;
  for (Int place = 0; const Int to : next) {
    if (to != 0) transitions.push_back({place / symbols + 1, place % symbols + 1, to});
    ++place;
  }
  b.require(regular(b.integers(a[0]), std::move(transitions), start, b.set(a[5])));
}

}  // namespace ladder::detail::fzn
