// Bounds of `distinct`, by Hall intervals.
//
// If `k` views lie within `k` values, they use all of them, and every other view has to stay out.
// Taking the views by rising upper bound and seating each at the first free value finds these
// intervals: one ends wherever a run of taken seats reaches the current upper bound. Which values
// get taken does not depend on the order, so the seats are laid out first, and a run takes two
// sorts and almost linear time.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <ladder/core/sort.hpp>
#include <ladder/propagate/propagator.hpp>
#include <vector>

namespace ladder {

/// Makes `distinct` bounds consistent.
class DistinctPropagator {
 public:
  /// Set `redundant` if clauses already forbid equal values.
  explicit DistinctPropagator(const std::vector<View<>>& views, bool redundant = false)
      : redundant_(redundant) {
    for (const View<>& view : views) {
      sides_[0].add(view);
      sides_[1].add(-view);
    }
  }

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::high;
    subscription.redundant = redundant_;
    for (const Item& item : sides_[0].items) subscription.on_bounds(item.view);
  }

  /// See `Propagator`.
  bool propagate(Context& context) {
    return raise(context, sides_[0]) && raise(context, sides_[1]);
  }

 private:
  using Index = std::uint32_t;

  struct Item {
    View<> view;
    Int lb = 0;
    Int ub = 0;
    Index first_seat = 0;  // The one at its lower bound.
  };

  /// The orders are kept, as they change little from one run to the next.
  struct Side {
    std::vector<Item> items;
    std::vector<Index> by_lb;
    std::vector<Index> by_ub;

    void add(const View<>& view) {
      by_lb.push_back(static_cast<Index>(items.size()));
      by_ub.push_back(by_lb.back());
      items.push_back({view});
    }
  };

  struct Seat {
    Int value;
    const Item* item;  // Null while it is free.
    Index next;        // No seat from here to just before that one is free.
    Index other_end;   // Of the run of taken seats, if this is one of its ends.
  };

  bool raise(Context& context, Side& side) {
    lay_out_seats(context, side);
    halls_.clear();
    for (const Index number : side.by_ub) {
      Item& item = side.items[number];
      const Index place = first_free(item.first_seat);
      // Only a taken seat can lie in a Hall interval.
      if (place != item.first_seat && !leave_hall(context, item)) return false;
      // A full run that reached `item.ub` would be a Hall interval, so the seat is in reach.
      const Range run = take_seat(place, item);
      if (run.ub < item.ub) continue;
      while (!halls_.empty() && halls_.back().lb >= run.lb) halls_.pop_back();
      halls_.push_back(run);
    }
    return true;
  }

  void lay_out_seats(const Context& context, Side& side) {
    std::vector<Item>& items = side.items;
    for (Item& item : items) item = {item.view, context.lb(item.view), context.ub(item.view)};
    detail::sort(
        side.by_lb, [&](Index a, Index b) { return items[a].lb < items[b].lb; }, spare_);
    detail::sort(
        side.by_ub, [&](Index a, Index b) { return items[a].ub < items[b].ub; }, spare_);
    seats_.resize(items.size());
    Int value = min_value;
    for (Index place = 0; place < items.size(); ++place) {
      Item& item = items[side.by_lb[place]];
      value = std::max(value + 1, item.lb);
      seats_[place] = {value, nullptr, place, place};
      item.first_seat = place - static_cast<Index>(value - item.lb);
    }
  }

  bool leave_hall(Context& context, Item& item) {
    const auto hall = std::partition_point(halls_.begin(), halls_.end(),
                                           [&](Range range) { return range.ub < item.lb; });
    if (hall == halls_.end() || hall->lb > item.lb) return true;
    if (!context.tighten(item.view.at_least(hall->ub + 1), reason(item, hall->ub))) return false;
    item.lb = hall->ub + 1;
    return true;
  }

  Index first_free(Index place) {
    while (seats_[place].next != place) {
      place = seats_[place].next = seats_[seats_[place].next].next;
    }
    return place;
  }

  /// Returns the run of taken seats that the item joins.
  Range take_seat(Index place, const Item& item) {
    const auto joins = [&](Index other, Int step) {
      return other < seats_.size() && seats_[other].item != nullptr &&
             seats_[other].value == seats_[place].value + step;
    };
    const Index first = joins(place - 1, -1) ? seats_[place - 1].other_end : place;
    const Index last = joins(place + 1, 1) ? seats_[place + 1].other_end : place;
    seats_[place].item = &item;
    seats_[place].next = place + 1;
    seats_[first].other_end = last;
    seats_[last].other_end = first;
    return {seats_[first].value, seats_[last].value};
  }

  /// The smallest Hall interval that ends at `end` and holds the item's lower bound.
  Reason reason(const Item& item, Int end) {
    const std::size_t last = item.first_seat + static_cast<std::size_t>(end - item.lb);
    std::size_t first = last;
    Int start = std::min(item.lb, seats_[last].item->lb);
    while (seats_[first].value > start) start = std::min(start, seats_[--first].item->lb);
    facts_.assign(1, item.view.at_least(start));
    for (std::size_t place = first; place <= last; ++place) {
      facts_.emplace_back(seats_[place].item->view.at_least(start));
      facts_.emplace_back(seats_[place].item->view.at_most(end));
    }
    return facts_;
  }

  std::array<Side, 2> sides_;  // The views, and their negations for upper bounds.
  std::vector<Seat> seats_;    // By rising value.
  std::vector<Range> halls_;   // Disjoint, by rising value.
  std::vector<Index> spare_;
  std::vector<Fact> facts_;
  bool redundant_;
};

}  // namespace ladder
