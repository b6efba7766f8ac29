// Time-tabling for `cumulative`.
//
// A task surely runs from its latest start to its earliest end. These compulsory parts add up to a
// profile, and no task may overlap a stretch of it that leaves too little room. Each step is
// explained by the load at one point in time, which gives the weakest reasons and so the most
// general learnt clauses.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/core/sort.hpp>
#include <ladder/propagate/propagator.hpp>
#include <utility>
#include <vector>

namespace ladder {

/// Keeps the compulsory parts of tasks within a capacity.
class CumulativePropagator {
 public:
  /// One use of the resource.
  struct Task {
    View<> start;     ///< When it starts.
    View<> duration;  ///< How long it takes. Other constraints must keep it from being negative.
    View<> demand;    ///< How much it uses. Other constraints must keep it from being negative.
  };

  /// The constraint that the running tasks never demand more than `capacity`. Reasons prefer the
  /// tasks that are listed first, so those with large demands should be.
  CumulativePropagator(const std::vector<Task>& tasks, View<> capacity) : capacity_(capacity) {
    for (const Task& task : tasks) items_.push_back({.task = task});
  }

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.on_upper(capacity_);
    for (const Item& item : items_) {
      subscription.on_bounds(item.task.start);
      subscription.on_lower(item.task.duration);
      subscription.on_lower(item.task.demand);
    }
  }

  /// See `Propagator`.
  bool propagate(Context& context) {
    if (!context.tighten(capacity_.at_least(0), {})) return false;
    limit_ = context.ub(capacity_);
    if (!build_profile(context, read_tasks(context))) return false;
    for (const Item& item : items_) {
      if ((item.is_flexible || item.height > limit_) && !shrink(context, item)) return false;
      if (item.earliest == item.latest || item.length <= 0 || item.height <= 0) continue;
      if (!push<false>(context, item) || !push<true>(context, item)) return false;
    }
    return true;
  }

 private:
  /// A task's bounds at the start of this run.
  struct Item {
    Int earliest = 0;
    Int latest = 0;
    Int length = 0;
    Int height = 0;
    bool is_flexible = false;  // Whether its duration or its demand is open.
    Task task;

    bool covers(Int from, Int to) const { return latest <= from && to <= earliest + length; }
  };

  /// The times from `begin` to just before `end`. No compulsory part starts or ends within.
  struct Stretch {
    Int begin;
    Int end;
    Int load;
  };

  /// A task is moved past a long stretch at once, not in more than this many of its lengths.
  static constexpr Int max_steps = 8;

  static bool is_constant(const View<>& view) { return view.variable().index() == 0; }

  /// Returns the greatest demand that any task may have.
  Int read_tasks(const Context& context) {
    Int tallest = 0;
    events_.clear();
    parts_.clear();
    for (Item& item : items_) {
      const auto& [start, duration, demand] = item.task;
      item.earliest = context.lb(start);
      item.latest = context.ub(start);
      item.length = is_constant(duration) ? duration.offset() : context.lb(duration);
      item.height = is_constant(demand) ? demand.offset() : context.lb(demand);
      item.is_flexible = !context.is_fixed(duration) || !context.is_fixed(demand);
      if (item.is_flexible) {
        tallest = std::max(tallest, context.ub(demand));
      } else if (item.earliest != item.latest) {
        tallest = std::max(tallest, item.height);
      }
      if (item.height <= 0 || item.latest >= item.earliest + item.length) continue;
      parts_.push_back(static_cast<std::uint32_t>(&item - items_.data()));
      events_.emplace_back(item.latest, item.height);
      events_.emplace_back(item.earliest + item.length, -item.height);
    }
    return tallest;
  }

  /// Keeps only the stretches on which a demand of `tallest` does not fit.
  bool build_profile(Context& context, Int tallest) {
    detail::sort(
        events_, [](const auto& a, const auto& b) { return a < b; }, spare_);
    for (auto& profile : profiles_) profile.clear();
    Int load = 0;
    Stretch peak{0, 0, 0};
    for (std::size_t i = 0; i + 1 < events_.size(); ++i) {
      load += events_[i].second;
      const Stretch stretch{events_[i].first, events_[i + 1].first, load};
      if (load > limit_) {
        const Int time = stretch.begin + (stretch.end - stretch.begin) / 2;
        explain_load(time, time + 1, limit_, nullptr).emplace_back(context.upper(capacity_));
        return context.fail(facts_);
      }
      if (stretch.begin == stretch.end) continue;
      if (load > peak.load) peak = stretch;
      if (load > 0 && load + tallest > limit_) profiles_[0].push_back(stretch);
    }
    for (auto it = profiles_[0].rbegin(); it != profiles_[0].rend(); ++it) {
      profiles_[1].push_back({-it->end, -it->begin, it->load});
    }
    return peak.load <= context.lb(capacity_) ||
           context.tighten(capacity_.at_least(peak.load),
                           explain_load(peak.begin, peak.begin + 1, peak.load - 1, nullptr));
  }

  /// Delays the task past every stretch that it does not fit on. In the mirror, time runs
  /// backwards.
  template <bool Mirrored>
  bool push(Context& context, const Item& item) {
    const std::vector<Stretch>& profile = profiles_[Mirrored];
    Int earliest = Mirrored ? -item.latest - item.length : item.earliest;
    for (auto stretch = first_after(profile, earliest);
         stretch != profile.end() && stretch->begin < earliest + item.length; ++stretch) {
      if (stretch->load + item.height <= limit_) continue;
      if (Mirrored ? item.covers(-stretch->end, -stretch->begin)
                   : item.covers(stretch->begin, stretch->end)) {
        continue;
      }
      const View<> start = Mirrored ? -item.task.start - item.length : item.task.start;
      while (earliest < stretch->end) {
        const Int from = std::min(stretch->end, earliest + item.length) - 1;
        const Int to =
            (stretch->end - earliest) / max_steps > item.length ? stretch->end : from + 1;
        explain_load(Mirrored ? -to : from, Mirrored ? -from : to, limit_ - item.height, &item);
        add_size(item);
        facts_.emplace_back(capacity_.at_most(limit_));
        facts_.emplace_back(start.at_least(from + 1 - item.length));
        if (!context.tighten(start.at_least(to), facts_)) return false;
        earliest = context.lb(start);
      }
    }
    return true;
  }

  /// Lowers the demand to the room over the compulsory part, and ends the task before the first
  /// stretch after its latest start that it does not fit on.
  bool shrink(Context& context, const Item& item) {
    const auto& [start, duration, demand] = item.task;
    const Bound capped = capacity_.at_most(limit_);
    if (item.height > limit_) {
      return context.tighten(duration.at_most(0), {demand.at_least(limit_ + 1), capped});
    }
    if (item.length > 0 &&
        !context.tighten(demand.at_most(limit_), {duration.at_least(1), capped})) {
      return false;
    }
    for (auto stretch = first_after(profiles_[0], item.latest); stretch != profiles_[0].end();
         ++stretch) {
      const Int time = std::max(stretch->begin, item.latest);
      if (time >= item.earliest + context.ub(duration)) break;
      const bool runs = item.covers(time, time + 1);
      const Int room = limit_ - stretch->load + (runs ? std::max<Int>(item.height, 0) : 0);
      if (room >= (runs ? context.ub(demand) : item.height)) continue;
      explain_load(time, time + 1, limit_ - (runs ? room + 1 : item.height), &item);
      facts_.insert(facts_.end(), {capped, start.at_most(time)});
      if (!runs) {
        facts_.insert(facts_.end(), {demand.at_least(item.height), start.at_least(item.earliest)});
        return context.tighten(duration.at_most(time - item.earliest), facts_);
      }
      facts_.insert(facts_.end(),
                    {duration.at_least(item.length), start.at_least(time + 1 - item.length)});
      if (!context.tighten(demand.at_most(room), facts_)) return false;
    }
    return true;
  }

  static std::vector<Stretch>::const_iterator first_after(const std::vector<Stretch>& profile,
                                                          Int time) {
    return std::partition_point(profile.begin(), profile.end(),
                                [time](const Stretch& stretch) { return stretch.end <= time; });
  }

  /// Why tasks other than `except` demand more than `room` from `from` to just before `to`.
  std::vector<Fact>& explain_load(Int from, Int to, Int room, const Item* except) {
    facts_.clear();
    for (std::size_t i = 0; room >= 0; ++i) {
      const Item& item = items_[parts_[i]];
      if (&item == except || !item.covers(from, to)) continue;
      room -= item.height;
      facts_.emplace_back(item.task.start.at_most(from));
      facts_.emplace_back(item.task.start.at_least(to - item.length));
      add_size(item);
    }
    return facts_;
  }

  void add_size(const Item& item) {
    const Task& task = item.task;
    if (!is_constant(task.duration)) facts_.emplace_back(task.duration.at_least(item.length));
    if (!is_constant(task.demand)) facts_.emplace_back(task.demand.at_least(item.height));
  }

  std::vector<Item> items_;
  View<> capacity_;
  Int limit_ = 0;                                 // The most that the capacity can be.
  std::vector<std::uint32_t> parts_;              // The items that have a compulsory part.
  std::vector<std::pair<Int, Int>> events_;       // Times, and how the load changes then.
  std::array<std::vector<Stretch>, 2> profiles_;  // By rising time, and in the mirror.
  std::vector<std::pair<Int, Int>> spare_;
  std::vector<Fact> facts_;
};

}  // namespace ladder
