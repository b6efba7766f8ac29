// When to give up the current decisions and start again from the top.
//
// Two modes take turns of growing length. The focused one restarts when recent clauses are worse
// than usual, which suggests that early decisions were poor; it is good at refuting. The stable one
// restarts seldom, and so has the time to complete a solution.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

namespace ladder::detail::cdcl {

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

  bool is_stable() const { return turn_ % 2 == 1; }

  bool due() const {
    if (schedule_) return since_restart_ >= interval_;
    if (is_stable()) return since_restart_ >= stable_unit * luby_;
    return since_restart_ >= longest || (since_restart_ >= shortest && recent_ > margin * usual_);
  }

  void on_restart() {
    since_restart_ = 0;
    if (schedule_) interval_ = std::max<std::uint64_t>(schedule_(), 1);
    // Knuth's reluctant doubling, which gives 1, 1, 2, 1, 1, 2, 4, ...
    const bool is_peak = (run_ & (~run_ + 1)) == luby_;
    run_ += is_peak ? 1 : 0;
    luby_ = is_peak ? 1 : 2 * luby_;
    if (conflicts_ < turn_end_) return;
    const std::uint64_t round = ++turn_ / 2 + 1;
    turn_end_ = conflicts_ + first_turn * round * round;
    run_ = luby_ = 1;
  }

 private:
  static constexpr std::uint64_t short_window = 32;
  static constexpr std::uint64_t long_window = 8192;
  static constexpr std::uint64_t shortest = 50;
  static constexpr std::uint64_t longest = 2000;
  static constexpr double margin = 1.1;
  static constexpr std::uint64_t first_turn = 1000;
  static constexpr std::uint64_t stable_unit = 256;

  std::function<std::uint64_t()> schedule_;  // If set, it replaces the timing of both modes.
  std::uint64_t interval_ = 0;
  std::uint64_t conflicts_ = 0;
  std::uint64_t since_restart_ = 0;
  std::uint64_t turn_ = 0;
  std::uint64_t turn_end_ = first_turn;
  std::uint64_t run_ = 1;
  std::uint64_t luby_ = 1;
  double recent_ = 0;
  double usual_ = 0;
};

}  // namespace ladder::detail::cdcl
