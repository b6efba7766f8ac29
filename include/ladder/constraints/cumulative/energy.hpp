// Time-table edge finding for `cumulative` (Vilím 2011; Schutt, Feydy and Stuckey 2013).
//
// A window of time offers its length times the capacity. Compulsory parts take some of that, and so
// does the rest of each task that cannot leave the window. What remains limits how far any other
// task may reach into it. The windows that are tried run from an earliest start to a latest end.
#pragma once

#include <algorithm>
#include <ladder/constraints/cumulative/time_table.hpp>
#include <ladder/core/sort.hpp>
#include <vector>

namespace ladder::detail {

/// Is redundant, and takes quadratic time a run. A task whose demand may still be zero is optional:
/// it gets that demand if it does not fit.
class EnergyPropagator {
 public:
  using Task = CumulativePropagator::Task;

  /// Requires `is_exact`.
  EnergyPropagator(const std::vector<Task>& tasks, View<> capacity) : capacity_(capacity) {
    for (const Task& task : tasks) items_.push_back({.task = task});
  }

  /// Whether every energy fits in 64 bits.
  static bool is_exact(const Context& root, const std::vector<Task>& tasks,
                       const View<>& capacity) {
    Wide reach = 1;
    Wide height = magnitude(root.ub(capacity));
    for (const auto& [start, duration, demand] : tasks) {
      reach =
          std::max({reach, -Wide{root.lb(start)}, Wide{root.ub(start)}, Wide{root.ub(duration)}});
      height += magnitude(root.ub(demand));
    }
    return height <= max_value / 8 / reach;
  }

  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::high;
    subscription.redundant = true;
    subscription.on_upper(capacity_);
    for (const Item& item : items_) {
      subscription.on_bounds(item.task.start);
      subscription.on_lower(item.task.duration);
      subscription.on_lower(item.task.demand);
    }
  }

  bool propagate(Context& context) {
    limit_ = context.ub(capacity_);
    if (limit_ < 0) return context.fail({capacity_.at_most(-1)});
    for (const bool is_mirrored : {false, true}) {
      read_tasks(context, is_mirrored);
      if (open_.empty()) return check_peaks(context);
      for (const Int end : ends_) {
        if (!check_windows(context, end)) return false;
      }
    }
    return true;
  }

 private:
  /// A task at its least size, as this run found it. In the mirror, time runs backwards.
  struct Item {
    Task task;
    View<> start = {};
    Int earliest = 0;
    Int latest = 0;
    Int length = 0;
    Int height = 0;

    Int least_overlap(Int begin, Int end) const {
      return std::max<Int>(
          0, std::min({length, end - begin, earliest + length - begin, end - latest}));
    }
    /// The least height of an optional task that is present.
    Int trial_height() const { return height > 0 ? height : task.demand.scale(); }
  };

  /// What the loop over windows needs of a task that can move or is optional.
  struct Open {
    Int earliest;
    Int free_from;  // Where its part that is not compulsory starts if the task starts last.
    Int free_length;
    Int height;
    Int compulsory_after;  // The energy of all compulsory parts from `earliest` on.
    const Item* item;
  };

  void read_tasks(const Context& context, bool is_mirrored) {
    parts_.clear();
    open_.clear();
    ends_.clear();
    for (Item& item : items_) {
      item.length = std::max<Int>(context.lb(item.task.duration), 0);
      item.height = context.lb(item.task.demand);
      item.start = is_mirrored ? -item.task.start - item.length : item.task.start;
      item.earliest = context.lb(item.start);
      item.latest = context.ub(item.start);
      if (item.length == 0 || item.height < 0 || context.ub(item.task.demand) == 0) continue;
      const Int free_from = std::max(item.latest, item.earliest + item.length);
      const Int end = item.latest + item.length;
      if (item.height > 0 && free_from > item.latest) parts_.push_back(&item);
      if (item.height > 0 && free_from == end) continue;
      open_.push_back({item.earliest, free_from, end - free_from, item.height, 0, &item});
      ends_.push_back(end);
    }
    for (Open& open : open_) open.compulsory_after = compulsory_after(open.earliest);
    detail::sort(open_, [](const Open& a, const Open& b) { return a.earliest > b.earliest; });
    detail::sort(ends_);
    ends_.erase(std::unique(ends_.begin(), ends_.end()), ends_.end());
  }

  Int compulsory_after(Int time) const {
    Int energy = 0;
    for (const Item* part : parts_) {
      energy += part->height *
                std::max<Int>(0, part->earliest + part->length - std::max(part->latest, time));
    }
    return energy;
  }

  /// With all tasks fixed there are no windows, but an overload must still fail.
  bool check_peaks(Context& context) {
    for (const Item* part : parts_) {
      const Int left = energy_left(part->latest, part->latest + 1, nullptr);
      if (left < 0)
        return context.fail(explain_window(part->latest, part->latest + 1, nullptr, -left - 1));
    }
    return true;
  }

  /// Goes through the windows with this end, from the shortest.
  bool check_windows(Context& context, Int end) {
    Int used = -compulsory_after(end);
    Int wanted = 0;  // The most that one task would add, by starting first or by being present.
    const Item* wanting = nullptr;
    for (const Open& open : open_) {
      if (open.earliest >= end) continue;
      const Int forced = std::clamp<Int>(end - open.free_from, 0, open.free_length);
      used += open.height * forced;
      Int extra = open.height * (std::min(open.free_length, end - open.earliest) - forced);
      if (open.height == 0 && end >= open.free_from + open.free_length) {
        extra = open.item->trial_height() * open.item->length;
      }
      if (extra > wanted) {
        wanted = extra;
        wanting = open.item;
      }
      const Int left = limit_ * (end - open.earliest) - used - open.compulsory_after;
      if (left >= wanted) continue;
      if (!conclude(context, open.earliest, end, left < 0 ? nullptr : wanting)) return false;
      wanted = 0;
    }
    return true;
  }

  Int energy_left(Int begin, Int end, const Item* except) const {
    Int left = limit_ * (end - begin);
    for (const Item& item : items_) {
      if (&item != except && item.height > 0) left -= item.height * item.least_overlap(begin, end);
    }
    return left;
  }

  /// Keeps a task out of a window as far as the others fill it, or fails if they overfill it.
  bool conclude(Context& context, Int begin, Int end, const Item* item) {
    const Int left = energy_left(begin, end, item);
    if (left < 0) return context.fail(explain_window(begin, end, item, -left - 1));
    const Int height = item->trial_height();
    const Int room = left / height;
    const Bound later = item->start.at_least(end - room);
    if (item->height > 0 && context.is_true(later)) return true;
    explain_window(begin, end, item, height * (room + 1) - left - 1);
    facts_.emplace_back(item->start.at_least(begin + room + 1 - item->length));
    facts_.emplace_back(item->task.duration.at_least(item->length));
    facts_.emplace_back(item->height > 0 ? item->task.demand.at_least(height) : ~later);
    return context.tighten(item->height > 0 ? later : item->task.demand.at_most(0), facts_);
  }

  /// Why the tasks but `except` use all but `slack` of their least energy in the window.
  const std::vector<Fact>& explain_window(Int begin, Int end, const Item* except, Int slack) {
    facts_.assign(1, capacity_.at_most(limit_));
    // The lowest tasks come last, and sparing those drops the most facts.
    for (std::size_t i = items_.size(); i-- > 0;) {
      const Item* item = &items_[i];
      if (item == except || item->height <= 0) continue;
      Int overlap = item->least_overlap(begin, end);
      const Int spared = std::min(overlap, slack / item->height);
      slack -= spared * item->height;
      overlap -= spared;
      if (overlap == 0) continue;
      facts_.emplace_back(item->start.at_least(begin + overlap - item->length));
      facts_.emplace_back(item->start.at_most(end - overlap));
      const auto& [start, duration, demand] = item->task;
      if (duration.variable().index() != 0) facts_.emplace_back(duration.at_least(item->length));
      if (demand.variable().index() != 0) facts_.emplace_back(demand.at_least(item->height));
    }
    return facts_;
  }

  std::vector<Item> items_;
  View<> capacity_;
  Int limit_ = 0;                   // The most that the capacity can be.
  std::vector<const Item*> parts_;  // The items that have a compulsory part.
  std::vector<Open> open_;          // By falling earliest start.
  std::vector<Int> ends_;           // Their latest ends.
  std::vector<Fact> facts_;
};

}  // namespace ladder::detail
