// How much of an improvement to ask for next.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ladder/core/arithmetic.hpp>
#include <optional>

namespace ladder::detail {

/// Asking for any improvement can take one solution per unit. So after each success this probes for
/// twice the last gain, and at most for half the gap to the lower bound, which takes a number of
/// solutions that is logarithmic in the range. A probe below the optimum is a proof that the final
/// one makes worthless, so probes get few conflicts, and one that runs out is followed by a plain
/// step.
class ObjectiveSteps {
 public:
  explicit ObjectiveSteps(Int cost) : best_(cost) {}

  Int best() const { return best_; }
  Int lower_bound() const { return std::min(lower_, best_); }
  void raise_lower_bound(Int bound) { lower_ = std::max(lower_, bound); }

  /// The cost to probe for, if that is more than any improvement.
  std::optional<Int> probe() const {
    const Wide step = std::min(step_, (Wide{best_} - lower_ + 1) / 2);
    if (step < 2 || resting_) return std::nullopt;
    return static_cast<Int>(best_ - step);
  }

  /// The conflicts that a probe may spend.
  std::uint64_t patience() const { return patience_; }

  /// A better solution came, after this many conflicts.
  void improved(Int cost, std::uint64_t conflicts) {
    step_ = std::max(2 * (Wide{best_} - cost), step_ / 4);
    best_ = cost;
    patience_ = min_patience + conflicts / 2;
    resting_ = false;
  }

  /// The probe was refuted, after this many conflicts.
  void refuted(Int probed, std::uint64_t conflicts) {
    raise_lower_bound(probed + 1);
    resting_ = conflicts > patience_ / 4;
  }

  /// The probe ran out of conflicts.
  void abandoned() { resting_ = true; }

 private:
  static constexpr std::uint64_t min_patience = 100;

  Int best_;
  Int lower_ = min_value;
  Wide step_ = 1;
  std::uint64_t patience_ = min_patience;
  bool resting_ = false;
};

}  // namespace ladder::detail
