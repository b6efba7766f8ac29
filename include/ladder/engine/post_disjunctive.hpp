// The encoding of `disjunctive`: a literal that orders each two tasks, since those are what search
// should decide and learn about, and edge finding on top.
#pragma once

#include <ladder/engine/post_distinct.hpp>
#include <ladder/propagate/disjunctive.hpp>
#include <vector>

namespace ladder::detail {

/// Adds edge finding for tasks that other constraints already keep apart.
template <class P>
void post_edge_finding(Builder<P>& to, Literal guard, const std::vector<Task>& tasks) {
  Wide work = 0;
  for (const Task& task : tasks) work += task.duration;
  if (tasks.size() > 2 && work <= max_operand && to.options().translate_clauses != unlimited) {
    to.add(DisjunctivePropagator(tasks, true), guard);
  }
}

template <class P>
class TaskPairs {
 public:
  TaskPairs(VariableMap<P>& to, const Disjunctive& disjunctive)
      : starts(to.views(disjunctive.starts)), durations(to.views(disjunctive.durations)), to_(to) {}

  /// At most zero if task `i` ends before task `j` starts.
  Sum gap(std::size_t i, std::size_t j) const { return {starts[i], durations[i], -starts[j]}; }

  /// Literals of which one is true exactly when the two tasks do not overlap.
  std::vector<Literal> ways_apart(std::size_t i, std::size_t j) {
    return {to_.literal(durations[i].at_most(0)), to_.literal(durations[j].at_most(0)),
            to_.reify(gap(i, j)), to_.reify(gap(j, i))};
  }

  std::vector<View<>> starts;
  std::vector<View<>> durations;

 private:
  Builder<P>& to_;
};

template <class P>
void post(VariableMap<P>& to, Literal guard, const Disjunctive& disjunctive) {
  if (guard == Literal::constant(false)) return;
  TaskPairs pairs(to, disjunctive);
  const auto least = [&](std::size_t i) { return to.trail().lb(pairs.durations[i]); };
  std::vector<Task> tasks;
  for (std::size_t i = 0; i < pairs.starts.size(); ++i) {
    to.require(guard, pairs.durations[i].at_least(0));
    if (least(i) > 0) tasks.push_back({pairs.starts[i], least(i)});
  }
  for_each_pair(pairs.starts.size(), [&](std::size_t i, std::size_t j) {
    if (guard.is_constant() && least(i) > 0 && least(j) > 0) {
      const Literal first = to.new_literal();
      to.at_most_zero(first, pairs.gap(i, j));
      to.at_most_zero(~first, pairs.gap(j, i));
    } else {
      std::vector<Literal> apart = pairs.ways_apart(i, j);
      apart.push_back(~guard);
      to.clause(apart);
    }
  });
  post_edge_finding(to, guard, tasks);
}

template <class P>
void post_negation(VariableMap<P>& to, Literal guard, const Disjunctive& disjunctive) {
  if (guard == Literal::constant(false)) return;
  TaskPairs pairs(to, disjunctive);
  std::vector<Literal> faults{~guard};
  for (const View<>& duration : pairs.durations) faults.push_back(to.literal(duration.at_most(-1)));
  for_each_pair(pairs.starts.size(), [&](std::size_t i, std::size_t j) {
    std::vector<Literal> overlap = pairs.ways_apart(i, j);
    for (Literal& literal : overlap) literal = ~literal;
    faults.push_back(to.all_of(std::move(overlap)));
  });
  to.clause(faults);
}

}  // namespace ladder::detail
