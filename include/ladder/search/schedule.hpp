// Sequences of restart intervals.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <ladder/core/options.hpp>

namespace ladder {

/// The numbers of conflicts between restarts. Pass it to `Embedded::restart_with`.
class RestartSchedule {
 public:
  /// How the intervals grow, as multiples of the scale.
  enum class Growth {
    never,      ///< There are no restarts.
    constant,   ///< 1, 1, 1, ...
    linear,     ///< 1, 2, 3, ...
    geometric,  ///< 1, base, base * base, ...
    luby,       ///< 1, 1, 2, 1, 1, 2, 4, ...
  };

  /// `base` counts only for geometric growth.
  explicit RestartSchedule(Growth growth, std::uint64_t scale = 100, double base = 1.5)
      : growth_(growth), scale_(static_cast<double>(scale)), base_(base) {}

  /// The next interval, which is at least 1.
  std::uint64_t operator()() {
    constexpr double endless = 1e18;
    const double interval = scale_ * factor(++count_);
    if (growth_ == Growth::never || !(interval < endless)) return unlimited;
    return static_cast<std::uint64_t>(std::max(interval, 1.0));
  }

 private:
  double factor(std::uint64_t count) const {
    if (growth_ == Growth::linear) return static_cast<double>(count);
    if (growth_ == Growth::geometric) return std::pow(base_, static_cast<double>(count - 1));
    if (growth_ != Growth::luby) return 1;
    // The sequence repeats itself after each position of the form 2^k - 1.
    while (!std::has_single_bit(count + 1)) count -= std::bit_floor(count) - 1;
    return static_cast<double>(count + 1) / 2;
  }

  Growth growth_;
  double scale_;
  double base_;
  std::uint64_t count_ = 0;
};

}  // namespace ladder
