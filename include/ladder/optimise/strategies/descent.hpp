// The plain search: for a solution, then for a better one, until there is none.
//
// Asking for any improvement can take one solution per unit. So after each success this probes for
// twice the last gain, and at most for half the gap to the lower bound, which takes a number of
// solutions that is logarithmic in the range. A probe below the optimum is a proof that the final
// one makes worthless, so probes get few conflicts, and one that runs out is followed by plain
// steps.
#pragma once

#include <algorithm>
#include <ladder/optimise/strategy.hpp>
#include <optional>

namespace ladder {

/// The strategy that every optimiser has, and the one that is sure to end.
class Descent {
 public:
  /// See `Strategy`.
  static double share() { return 1; }

  /// See `Strategy`.
  std::optional<Slice> next(Search& search) {
    target_.reset();
    if (search.objective() == nullptr || !search.options().objective_steps) return Slice();
    const Int best = search.cost();
    if (best_ && best < *best_) {
      step_ = std::max(2 * (Wide{*best_} - best), step_ / 4);
      patience_ = min_patience + std::exchange(conflicts_, 0) / 2;
      resting_ = false;
    }
    best_ = best;
    const Wide step = std::min(step_, (Wide{best} - search.lower_bound() + 1) / 2);
    if (step < 2 || resting_) return Slice();
    target_ = static_cast<Int>(best - step);
    conflicts_ = 0;
    return Slice{{search.literal(search.objective()->cost.at_most(*target_))}, patience_};
  }

  /// See `Strategy`.
  void finished(Search& search, const SliceResult& result) {
    conflicts_ += result.conflicts;
    if (!target_ || result.answer == Answer::satisfiable) return;
    if (result.answer == Answer::unsatisfiable) search.raise_lower_bound(*target_ + 1);
    resting_ = result.answer == Answer::unknown || result.conflicts > patience_ / 4;
    conflicts_ = 0;
  }

 private:
  static constexpr std::uint64_t min_patience = 100;

  std::optional<Int> best_;    // The cost when it last looked.
  std::optional<Int> target_;  // What the running probe asks for.
  Wide step_ = 1;
  std::uint64_t patience_ = min_patience;
  std::uint64_t conflicts_ = 0;  // Since the last solution or probe.
  bool resting_ = false;
};

}  // namespace ladder
