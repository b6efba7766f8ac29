// The best solution so far, and what is proved about better ones.
#pragma once

#include <algorithm>
#include <atomic>
#include <ladder/model/solution.hpp>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace ladder {

/// What all strategies and threads of one call report to. Every member is thread-safe.
class Incumbent {
 public:
  /// Its contents at one time.
  struct Snapshot {
    std::shared_ptr<const Solution> solution;  ///< Null until there is one.
    std::vector<Int> costs;                    ///< Of that solution, highest priority first.
    std::vector<Int> lower_bounds;             ///< No better solution costs less at that level.
    std::uint64_t solutions = 0;               ///< How many it has taken.
    std::uint64_t version = 0;                 ///< Counts its changes.
  };

  /// Takes a solution if it is the first or better, and says whether it did. It then calls
  /// `on_taken` with its contents, on one thread at a time; that must not call back. If it returns
  /// false, no later solution is taken.
  template <class OnTaken>
  bool offer(Solution solution, std::vector<Int> costs, OnTaken on_taken) {
    const std::lock_guard lock(mutex_);
    if (is_closed_ || (now_.solution && !(costs < now_.costs))) return false;
    now_.solution = std::make_shared<const Solution>(std::move(solution));
    now_.costs = std::move(costs);
    now_.lower_bounds.resize(now_.costs.size(), min_value);
    ++now_.solutions;
    version_ = ++now_.version;
    is_closed_ = !on_taken(std::as_const(now_));
    return true;
  }

  /// Takes a solution if it is the first or better, and says whether it did.
  bool offer(Solution solution, std::vector<Int> costs) {
    return offer(std::move(solution), std::move(costs),
                 [](const Snapshot& /*now*/) { return true; });
  }

  /// Records that no solution which is better than the best costs less than `bound` at `level`.
  void raise_lower_bound(std::size_t level, Int bound) {
    const std::lock_guard lock(mutex_);
    if (now_.lower_bounds.size() <= level) now_.lower_bounds.resize(level + 1, min_value);
    if (level < now_.costs.size()) bound = std::min(bound, now_.costs[level]);
    if (bound <= now_.lower_bounds[level]) return;
    now_.lower_bounds[level] = bound;
    version_ = ++now_.version;
  }

  /// Records that no solution is better than the best one, if there is one.
  void prove_best() {
    const std::lock_guard lock(mutex_);
    if (!now_.solution) return;
    now_.lower_bounds = now_.costs;
    version_ = ++now_.version;
  }

  /// Brings a snapshot up to date, and says whether that changed it. It is cheap if not.
  bool refresh(Snapshot& snapshot) const {
    if (version_.load(std::memory_order_relaxed) == snapshot.version) return false;
    const std::lock_guard lock(mutex_);
    snapshot = now_;
    return true;
  }

 private:
  mutable std::mutex mutex_;
  Snapshot now_;
  bool is_closed_ = false;
  std::atomic<std::uint64_t> version_ = 0;
};

}  // namespace ladder
