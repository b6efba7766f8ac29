// When to give up the current decisions and start again from the top.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

namespace ladder::detail::cdcl {

/// Restarts when recent clauses are worse than usual, which suggests that early decisions were
/// poor.
class Restarts {
 public:
  void on_conflict(std::uint32_t glue) {
    ++conflicts_;
    ++since_restart_;
    // Plain means until a window is full, so that the averages need no starting value.
    recent_ += (glue - recent_) / static_cast<double>(std::min(conflicts_, short_window));
    usual_ += (glue - usual_) / static_cast<double>(std::min(conflicts_, long_window));
  }

  void follow(std::function<std::uint64_t()> schedule) {
    schedule_ = std::move(schedule);
    on_restart();
  }

  bool due() const {
    if (schedule_) return since_restart_ >= interval_;
    return since_restart_ >= longest || (since_restart_ >= shortest && recent_ > margin * usual_);
  }

  void on_restart() {
    since_restart_ = 0;
    if (schedule_) interval_ = std::max<std::uint64_t>(schedule_(), 1);
  }

 private:
  static constexpr std::uint64_t short_window = 32;
  static constexpr std::uint64_t long_window = 8192;
  static constexpr std::uint64_t shortest = 50;
  static constexpr std::uint64_t longest = 2000;
  static constexpr double margin = 1.1;

  std::function<std::uint64_t()> schedule_;  // If set, it replaces the averages.
  std::uint64_t interval_ = 0;
  std::uint64_t conflicts_ = 0;
  std::uint64_t since_restart_ = 0;
  double recent_ = 0;
  double usual_ = 0;
};

}  // namespace ladder::detail::cdcl
