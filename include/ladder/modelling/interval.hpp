// Tasks as values, and the scheduling constraints over them.
#pragma once

#include <algorithm>
#include <ladder/constraints/diffn.hpp>
#include <ladder/constraints/optional_tasks.hpp>
#include <ladder/modelling/language.hpp>
#include <utility>
#include <vector>

namespace ladder {

/// A task: it runs from `start` to just before `end()`, if it is present. The constraints below say
/// nothing about an absent one.
struct Interval {
  Expression start;      ///< When it starts.
  Expression length;     ///< How long it takes; must not be negative.
  Boolean present = {};  ///< Whether it takes place; always, unless this is given.

  /// When it has ended.
  Expression end() const { return start + length; }
};

/// A list of tasks.
using Intervals = ListOf<Interval>;

namespace detail::flat {

struct TaskLists {
  explicit TaskLists(Intervals& tasks) {
    for (Interval& task : tasks) {
      starts.push_back(std::move(task.start));
      lengths.push_back(std::move(task.length));
      present.push_back(task.present);
      all_present = all_present && task.present.same_as(Boolean());
    }
  }

  Expressions starts;
  Expressions lengths;
  std::vector<Boolean> present;
  bool all_present = true;
};

inline RuledStatement diffn_of_corners_and_sizes(Expressions values) {
  Diffn boxes;
  for (std::size_t i = 0; i < values.size(); i += 4) {
    boxes.xs.push_back(std::move(values[i]));
    boxes.ys.push_back(std::move(values[i + 1]));
    boxes.widths.push_back(std::move(values[i + 2]));
    boxes.heights.push_back(std::move(values[i + 3]));
  }
  return boxes;
}

}  // namespace detail::flat

/// If both tasks are present, `first` has ended when `second` starts.
inline Formula precedes(const Interval& first, const Interval& second) {
  return implies(first.present && second.present, first.end() <= second.start);
}

/// No two of the present tasks overlap.
inline Formula disjunctive(Intervals tasks) {
  const detail::flat::TaskLists t(tasks);
  if (t.all_present) return disjunctive(t.starts, t.lengths);
  return disjunctive(t.starts, t.lengths, t.present);
}

/// The present tasks never demand more than `capacity` at once.
inline Formula cumulative(Intervals tasks, const Expressions& demands, const Expression& capacity) {
  const detail::flat::TaskLists t(tasks);
  if (t.all_present) return cumulative(t.starts, t.lengths, demands, capacity);
  return cumulative(t.starts, t.lengths, demands, t.present, capacity);
}

/// No two boxes overlap. Box `i` spans `xs[i]` and `ys[i]`, and is present if both are.
inline Formula diffn(const Intervals& xs, const Intervals& ys) {
  using detail::flat::Tree;
  if (xs.size() != ys.size()) throw UsageError("diffn: a box needs an interval on each axis");
  Array values;
  for (std::size_t i = 0; i < xs.size(); ++i) {
    // A box without area goes anywhere.
    const Formula present = xs[i].present && ys[i].present;
    values.insert(values.end(), {xs[i].start, ys[i].start, if_then_else(present, xs[i].length, 0),
                                 if_then_else(present, ys[i].length, 0)});
  }
  return Tree::as<Formula>(
      statement_node(detail::flat::diffn_of_corners_and_sizes, Tree::of_each(values)));
}

}  // namespace ladder
