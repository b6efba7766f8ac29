// Overload checking and edge finding for tasks on one machine.
//
// The tasks that must run within a window have to fit into it. If one more task could start in the
// window but does not fit with them, it ends after it, and so starts after all of them. Latest ends
// are earliest starts with time running backwards.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/core/sort.hpp>
#include <ladder/propagate/propagator.hpp>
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
  template <class State>
  bool propagate(State& trail) {
    return find_edges(trail, sides_[0]) && find_edges(trail, sides_[1]);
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

  template <class State>
  bool find_edges(State& trail, std::vector<Item>& items) {
    for (Item& item : items) {
      item.release = trail.lb(item.task.start);
      item.deadline = trail.ub(item.task.start) + item.task.duration;
    }
    detail::sort(
        items, [](const Item& a, const Item& b) { return a.release < b.release; }, spare_);
    return std::all_of(items.begin(), items.end(), [&](const Item& item) {
      return check_windows(trail, items, item.deadline);
    });
  }

  /// Looks at every window that closes at `end`.
  template <class State>
  bool check_windows(State& trail, std::vector<Item>& items, Int end) {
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
        if (finish > end) return overload(trail, items, i, end, work);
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
      if (!postpone(trail, items, i, fullest, end)) return false;
    }
    return true;
  }

  template <class State>
  bool overload(State& trail, const std::vector<Item>& items, std::size_t first, Int end,
                Int work) {
    facts_.clear();
    const Int start = items[first].release;
    list_window(items, first, items.size(), end, {start, start + work - 1});
    return trail.fail(facts_);
  }

  /// Task `late` does not fit into the window that opens with the release of `first`.
  template <class State>
  bool postpone(State& trail, const std::vector<Item>& items, std::size_t late, std::size_t first,
                Int end) {
    const Item& window = items[first];
    const Task& task = items[late].task;
    if (window.finish <= trail.lb(task.start)) return true;
    const Int last = window.release + window.work + task.duration - 1;
    facts_.assign(1, task.start.at_least(window.release));
    list_window(items, first, window.tail, end, {window.release, last});
    list_window(items, window.tail, items.size(), end, {items[window.tail].release, last});
    return trail.tighten(task.start.at_least(window.finish), facts_);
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

}  // namespace ladder
