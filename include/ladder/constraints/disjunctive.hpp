// Overload checking and edge finding for tasks on one machine.
//
// The tasks that must run within a window have to fit into it. If one more task could start in the
// window but does not fit with them, it ends after it, and so starts after all of them. Latest ends
// are earliest starts with time running backwards.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/constraints/linear.hpp>
#include <ladder/core/sort.hpp>
#include <vector>

namespace ladder {

/// Something that occupies a machine.
struct Task {
  View<> start;  ///< When it starts.
  Int duration;  ///< Positive.
};

/// Keeps tasks from overlapping, in quadratic time a run.
class DisjunctivePropagator {
 public:
  /// The durations must add up to at most 2^61. Set `redundant` if each pair is also ordered.
  explicit DisjunctivePropagator(const std::vector<Task>& tasks, bool redundant = false)
      : redundant_(redundant) {
    for (const Task& task : tasks) {
      sides_[0].push_back({task});
      sides_[1].push_back({{-task.start - task.duration, task.duration}});
    }
  }

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::high;
    subscription.redundant = redundant_;
    for (const Item& item : sides_[0]) subscription.on_bounds(item.task.start);
  }

  /// See `Propagator`.
  bool propagate(Context& context) {
    return find_edges(context, sides_[0]) && find_edges(context, sides_[1]);
  }

 private:
  struct Item {
    Task task;
    Int release = 0;   // The earliest start.
    Int deadline = 0;  // The latest end.
    // Of the tasks from this one on that are due within the current window:
    Int work = 0;          // their total duration,
    Int finish = 0;        // the earliest time by which all can end,
    std::size_t tail = 0;  // and the first of those that decide this time.
  };

  bool find_edges(Context& context, std::vector<Item>& items) {
    for (Item& item : items) {
      item.release = context.lb(item.task.start);
      item.deadline = context.ub(item.task.start) + item.task.duration;
    }
    detail::sort(
        items, [](const Item& a, const Item& b) { return a.release < b.release; }, spare_);
    return std::all_of(items.begin(), items.end(), [&](const Item& item) {
      return check_windows(context, items, item.deadline);
    });
  }

  /// Looks at every window that closes at `end`.
  bool check_windows(Context& context, std::vector<Item>& items, Int end) {
    Int work = 0;
    Int finish = min_value;
    std::size_t tail = 0;
    for (std::size_t i = items.size(); i-- > 0;) {
      Item& item = items[i];
      if (item.deadline <= end) {
        work += item.task.duration;
        if (item.release + work > finish) {
          finish = item.release + work;
          tail = i;
        }
        if (finish > end) return overload(context, items, i, end, work);
      }
      item.work = work;
      item.finish = finish;
      item.tail = tail;
    }
    std::size_t fullest = 0;  // Of the earlier releases, the one with the least room.
    const auto reach = [&](std::size_t i) { return items[i].release + items[i].work; };
    for (std::size_t i = 0; i < items.size() && items[i].work > 0; ++i) {
      if (reach(i) >= reach(fullest)) fullest = i;
      if (items[i].deadline <= end || reach(fullest) + items[i].task.duration <= end) continue;
      if (!postpone(context, items, i, fullest, end)) return false;
    }
    return true;
  }

  bool overload(Context& context, const std::vector<Item>& items, std::size_t first, Int end,
                Int work) {
    facts_.clear();
    const Int start = items[first].release;
    list_window(items, first, items.size(), end, {start, start + work - 1});
    return context.fail(facts_);
  }

  /// Task `late` does not fit into the window that opens with the release of `first`.
  bool postpone(Context& context, const std::vector<Item>& items, std::size_t late,
                std::size_t first, Int end) {
    const Item& window = items[first];
    const Task& task = items[late].task;
    if (window.finish <= context.lb(task.start)) return true;
    const Int last = window.release + window.work + task.duration - 1;
    facts_.assign(1, task.start.at_least(window.release));
    list_window(items, first, window.tail, end, {window.release, last});
    list_window(items, window.tail, items.size(), end, {items[window.tail].release, last});
    return context.tighten(task.start.at_least(window.finish), facts_);
  }

  /// Notes that the tasks in `from..to-1` that are due by `end` run within `window`.
  void list_window(const std::vector<Item>& items, std::size_t from, std::size_t to, Int end,
                   Range window) {
    for (std::size_t i = from; i < to; ++i) {
      if (items[i].deadline > end) continue;
      facts_.emplace_back(items[i].task.start.at_least(window.lb));
      facts_.emplace_back(items[i].task.start.at_most(window.ub - items[i].task.duration));
    }
  }

  std::array<std::vector<Item>, 2> sides_;  // The tasks, and their mirror images.
  std::vector<Item> spare_;
  std::vector<Fact> facts_;
  bool redundant_;
};

namespace detail {

/// Whether tasks with these values never demand more than the capacity.
inline bool within_capacity(const std::vector<Int>& starts, const std::vector<Int>& durations,
                            const std::vector<Int>& demands, Int capacity) {
  std::vector<std::pair<Int, Int>> events;  // Ends sort before starts at the same time.
  for (std::size_t i = 0; i < starts.size(); ++i) {
    if (durations[i] < 0 || demands[i] < 0) return false;
    events.emplace_back(starts[i], demands[i]);
    events.emplace_back(starts[i] + durations[i], -demands[i]);
  }
  sort(events);
  Wide load = 0;
  for (const auto& event : events) {
    load += event.second;
    if (load > capacity) return false;
  }
  return capacity >= 0;
}

/// Adds edge finding for tasks that other constraints already keep apart.
inline void post_edge_finding(Poster& to, Literal guard, const std::vector<Task>& tasks) {
  Wide work = 0;
  for (const Task& task : tasks) work += task.duration;
  if (tasks.size() > 2 && work <= max_operand && to.options().translate_clauses != unlimited) {
    to.add(DisjunctivePropagator(tasks, true), guard);
  }
}

class TaskPairs {
 public:
  TaskPairs(Poster& to, const Disjunctive& disjunctive)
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
  Poster& to_;
};

}  // namespace detail

/// The meaning and the encoding of `Disjunctive`; see `GlobalConstraint` for the members.
template <>
struct Definition<Disjunctive> {
  static constexpr const char* name = "disjunctive";

  static auto operands(Disjunctive& s) { return std::tie(s.starts, s.durations); }

  static void validate(const Disjunctive& s) {
    if (s.starts.size() != s.durations.size())
      throw UsageError("disjunctive: a task needs one duration");
  }

  static bool holds(const Disjunctive& s, const Solution& solution) {
    return detail::within_capacity(detail::values_of(s.starts, solution),
                                   detail::values_of(s.durations, solution),
                                   std::vector<Int>(s.starts.size(), 1), 1);
  }

  /// A literal orders each two tasks, since those are what search should decide and learn about.
  static void post(const Disjunctive& s, Poster& to, Literal guard) {
    if (guard == Literal::constant(false)) return;
    detail::TaskPairs pairs(to, s);
    const auto least = [&](std::size_t i) { return to.trail().lb(pairs.durations[i]); };
    std::vector<Task> tasks;
    for (std::size_t i = 0; i < pairs.starts.size(); ++i) {
      to.require(guard, pairs.durations[i].at_least(0));
      if (least(i) > 0) tasks.push_back({pairs.starts[i], least(i)});
    }
    detail::for_each_pair(pairs.starts.size(), [&](std::size_t i, std::size_t j) {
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
    detail::post_edge_finding(to, guard, tasks);
  }

  static void post_negation(const Disjunctive& s, Poster& to, Literal guard) {
    if (guard == Literal::constant(false)) return;
    detail::TaskPairs pairs(to, s);
    std::vector<Literal> faults{~guard};
    for (const View<>& duration : pairs.durations)
      faults.push_back(to.literal(duration.at_most(-1)));
    detail::for_each_pair(pairs.starts.size(), [&](std::size_t i, std::size_t j) {
      std::vector<Literal> overlap = pairs.ways_apart(i, j);
      for (Literal& literal : overlap) literal = ~literal;
      faults.push_back(to.all_of(std::move(overlap)));
    });
    to.clause(faults);
  }
};

/// No two tasks overlap.
inline Disjunctive disjunctive(Expressions starts, Expressions durations) {
  return {std::move(starts), std::move(durations)};
}
}  // namespace ladder
