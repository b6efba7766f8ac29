// The global constraints on tasks and boxes.
//
// Their propagators need room to add a few operands in 64 bits. Wider operands are compared pair by
// pair instead, which is exact.
#pragma once

#include <ladder/constraints/diffn.hpp>
#include <ladder/constraints/optional_tasks.hpp>
#include <ladder/flatzinc/builder.hpp>
#include <utility>
#include <vector>

namespace ladder::detail::fzn {

template <bool Strict>
void post_diffn(Builder& b, Values a) {
  b.require(Diffn{b.integers(a[0]), b.integers(a[1]), b.integers(a[2]), b.integers(a[3]), Strict});
}

/// Tasks on one machine are boxes in one row.
inline Diffn as_boxes(const Builder& b, Values a, Expressions heights = {}) {
  const std::size_t tasks = b.array(a[0]).size();
  if (heights.empty()) heights = std::vector<Int>(tasks, 1);
  return diffn(b.integers(a[0]), std::vector<Int>(tasks, 0), b.integers(a[1]), std::move(heights));
}

inline Statement machine(Builder& b, Values a) {
  if (b.is_decomposed(a)) return as_boxes(b, a);
  return disjunctive(b.operands(a[0]), b.operands(a[1]));
}

inline void post_disjunctive(Builder& b, Values a) { b.require(machine(b, a)); }

/// Also keeps a task without duration from lying strictly inside another.
inline void post_strict_disjunctive(Builder& b, Values a) {
  const Expressions starts = b.integers(a[0]);
  const Expressions durations = b.integers(a[1]);
  if (starts.size() != durations.size()) throw UsageError("a task needs one duration");
  std::vector<Statement> all{machine(b, a)};
  for (std::size_t i = 0; i < starts.size(); ++i) {
    if (b.model().range(durations[i]).lb > 0) continue;
    for (std::size_t j = 0; j < starts.size(); ++j) {
      if (i == j) continue;
      all.emplace_back(b.model().reify(starts[i] <= starts[j]) ||
                       b.model().reify(starts[j] + durations[j] <= starts[i]));
    }
  }
  b.require_all(std::move(all));
}

/// As in MiniZinc, not even an absent task has a negative duration.
inline void post_optional_disjunctive(Builder& b, Values a) {
  if (b.is_decomposed(a) || b.condition().reified)
    return b.require(as_boxes(b, a, b.booleans(a[2])));
  for (const Expression& duration : b.integers(a[1])) b.require(duration >= 0);
  b.require(disjunctive(b.operands(a[0]), b.operands(a[1]), b.booleans(a[2])));
}

/// The load peaks where some task starts.
inline void require_peaks(Builder& b, const OptionalCumulative& tasks) {
  tasks.validate();
  Model& model = b.model();
  const auto& [starts, durations, demands, present, capacity] = tasks;
  std::vector<Statement> all{capacity >= 0};
  for (std::size_t j = 0; j < starts.size(); ++j) {
    all.emplace_back(!present[j] || model.reify(durations[j] >= 0));
    all.emplace_back(!present[j] || model.reify(demands[j] >= 0));
    Expression load;
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const Boolean runs = !model.reify(!present[i] || model.reify(starts[i] > starts[j]) ||
                                        model.reify(starts[i] + durations[i] <= starts[j]));
      load += b.times(runs, demands[i]);
    }
    all.emplace_back(load <= capacity);
  }
  b.require_all(std::move(all));
}

inline void post_cumulative(Builder& b, Values a) {
  if (b.is_decomposed(a) || b.condition().reified) {
    return require_peaks(b, {b.integers(a[0]), b.integers(a[1]), b.integers(a[2]),
                             std::vector<Boolean>(b.array(a[0]).size()), b.integer(a[3])});
  }
  b.require(cumulative(b.operands(a[0]), b.operands(a[1]), b.operands(a[2]), b.operand(a[3])));
}

inline void post_optional_cumulative(Builder& b, Values a) {
  if (b.is_decomposed(a) || b.condition().reified) {
    return require_peaks(b, {b.integers(a[0]), b.integers(a[1]), b.integers(a[2]), b.booleans(a[3]),
                             b.integer(a[4])});
  }
  b.require(cumulative(b.operands(a[0]), b.operands(a[1]), b.operands(a[2]), b.booleans(a[3]),
                       b.operand(a[4])));
}

}  // namespace ladder::detail::fzn
