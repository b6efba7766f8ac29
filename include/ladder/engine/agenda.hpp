// Which constraints have to run, and in what order.
#pragma once

#include <array>
#include <cstdint>
#include <ladder/core/lists.hpp>
#include <ladder/order/trail.hpp>
#include <ladder/propagate/propagator.hpp>
#include <vector>

namespace ladder::detail {

/// A first-in, first-out queue of small numbers, each at most once.
class UniqueQueue {
 public:
  bool empty() const { return head_ == items_.size(); }

  /// Those that wait, in order.
  std::span<const std::uint32_t> items() const { return std::span(items_).subspan(head_); }

  void push(std::uint32_t item) {
    if (queued_.size() <= item) queued_.resize(item + 1);
    if (queued_[item] != 0) return;
    queued_[item] = 1;
    items_.push_back(item);
  }

  std::uint32_t pop() {
    const std::uint32_t item = items_[head_++];
    queued_[item] = 0;
    if (empty() || head_ > 2 * queued_.size()) {
      items_.erase(items_.begin(), items_.begin() + static_cast<std::ptrdiff_t>(head_));
      head_ = 0;
    }
    return item;
  }

  void clear() {
    for (; !empty(); ++head_) queued_[items_[head_]] = 0;
    items_.clear();
    head_ = 0;
  }

 private:
  std::vector<std::uint32_t> items_;
  std::vector<std::uint8_t> queued_;
  std::size_t head_ = 0;
};

/// A constraint that an event wakes: the queue that it joins, and its index there.
class Watcher {
 public:
  /// The queues, in the order in which they run.
  enum Lane : std::uint32_t { arc, linear, low, medium, high, lane_count };

  Watcher(Lane lane, std::uint32_t index) : code_(index << 3U | lane) {}
  static Lane lane_of(Effort effort) {
    return static_cast<Lane>(low + static_cast<std::uint32_t>(effort));
  }

  Lane lane() const { return static_cast<Lane>(code_ & 7U); }
  std::uint32_t index() const { return code_ >> 3U; }

 private:
  std::uint32_t code_;
};

class Agenda {
 public:
  void watch(Variable variable, Watcher watcher) { by_variable_.add(variable.code(), watcher); }
  void watch(Literal literal, Watcher watcher) {
    if (!literal.is_constant()) by_literal_.add(literal.code(), watcher);
  }

  void wake(Watcher watcher) { queues_[watcher.lane()].push(watcher.index()); }
  void wake(Variable raised) { wake(by_variable_[raised.code()]); }
  void wake(Literal assigned) { wake(by_literal_[assigned.code()]); }

  std::span<const Watcher> watchers(Literal literal) const { return by_literal_[literal.code()]; }

  UniqueQueue& queue(Watcher::Lane lane) { return queues_[lane]; }

  void clear() {
    for (UniqueQueue& waiting : queues_) waiting.clear();
  }

 private:
  void wake(std::span<const Watcher> watchers) {
    for (const Watcher watcher : watchers) wake(watcher);
  }

  Lists<Watcher> by_variable_;
  Lists<Watcher> by_literal_;
  std::array<UniqueQueue, Watcher::lane_count> queues_;
};

}  // namespace ladder::detail
