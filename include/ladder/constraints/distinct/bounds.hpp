// Bounds of `distinct`, by Hall intervals.
//
// If `k` views lie within `k` values, they use all of them, and every other view has to stay out.
// Taking the views by rising upper bound and seating each at the first free value finds these
// intervals: one ends wherever a run of taken seats reaches the current upper bound.
#pragma once

#include <algorithm>
#include <array>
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
      sides_[0].push_back({view});
      sides_[1].push_back({-view});
    }
  }

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::high;
    subscription.redundant = redundant_;
    for (const Item& item : sides_[0]) subscription.on_bounds(item.view);
  }

  /// See `Propagator`.
  bool propagate(Context& context) {
    return raise(context, sides_[0]) && raise(context, sides_[1]);
  }

 private:
  struct Item {
    View<> view;
    Int lb = 0;
    Int ub = 0;
  };

  struct Seat {
    Int value;
    const Item* item;
  };

  bool raise(Context& context, std::vector<Item>& items) {
    for (Item& item : items) item = {item.view, context.lb(item.view), context.ub(item.view)};
    detail::sort(
        items, [](const Item& a, const Item& b) { return a.ub < b.ub; }, spare_);
    seats_.clear();
    halls_.clear();
    for (Item& item : items) {
      const auto hall = std::partition_point(halls_.begin(), halls_.end(),
                                             [&](Range range) { return range.ub < item.lb; });
      if (hall != halls_.end() && hall->lb <= item.lb) {
        if (!context.tighten(item.view.at_least(hall->ub + 1), reason(item, hall->ub)))
          return false;
        item.lb = hall->ub + 1;
      }
      // A full run that reached `item.ub` would be a Hall interval, so there is a seat.
      const Range run = take_seat(item);
      if (run.ub < item.ub) continue;
      while (!halls_.empty() && halls_.back().lb >= run.lb) halls_.pop_back();
      halls_.push_back(run);
    }
    return true;
  }

  std::size_t first_seat_from(Int value) const {
    const auto before = [value](const Seat& seat) { return seat.value < value; };
    return static_cast<std::size_t>(std::partition_point(seats_.begin(), seats_.end(), before) -
                                    seats_.begin());
  }

  /// The places of the first seat of a run, and of the first seat after it. Within a run, value
  /// less place is constant.
  std::pair<std::size_t, std::size_t> run_around(std::size_t place) const {
    const auto key = [&](const Seat& seat) { return seat.value - (&seat - seats_.data()); };
    const Int own = key(seats_[place]);
    const auto first = std::partition_point(seats_.begin(), seats_.end(),
                                            [&](const Seat& seat) { return key(seat) < own; });
    const auto last = std::partition_point(first, seats_.end(),
                                           [&](const Seat& seat) { return key(seat) == own; });
    return {static_cast<std::size_t>(first - seats_.begin()),
            static_cast<std::size_t>(last - seats_.begin())};
  }

  /// Returns the run of taken seats that the item joins.
  Range take_seat(const Item& item) {
    std::size_t place = first_seat_from(item.lb);
    Int value = item.lb;
    if (place < seats_.size() && seats_[place].value == value) {
      place = run_around(place).second;
      value = seats_[place - 1].value + 1;
    }
    seats_.insert(seats_.begin() + static_cast<std::ptrdiff_t>(place), {value, &item});
    const auto [first, last] = run_around(place);
    return {seats_[first].value, seats_[last - 1].value};
  }

  /// The smallest Hall interval that ends at `end` and holds the item's lower bound.
  Reason reason(const Item& item, Int end) {
    const std::size_t last = first_seat_from(end);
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

  std::array<std::vector<Item>, 2> sides_;  // The views, and their negations for upper bounds.
  std::vector<Seat> seats_;                 // By rising value.
  std::vector<Range> halls_;                // Disjoint, by rising value.
  std::vector<Item> spare_;
  std::vector<Fact> facts_;
  bool redundant_;
};

}  // namespace ladder
