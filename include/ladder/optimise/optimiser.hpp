// Shares one thread's time between strategies, by what each has lately gained.
//
// Whoever drives the host asks `next` for a slice, runs it, offers any solution to the incumbent,
// and calls `report`. Time is counted in propagations, so a run can be repeated.
#pragma once

#include <algorithm>
#include <ladder/load/encoder.hpp>
#include <ladder/optimise/strategies/descent.hpp>
#include <memory>
#include <optional>
#include <vector>

namespace ladder {

/// Minimises the levels of an objective in turn or, without one, looks for a solution.
template <class Policies = DefaultPolicies>
class Optimiser final : public Search {
 public:
  /// `engine` is the encoder's or a copy of it, and `poster` may be null. All must outlive this.
  /// Only the first `levels` levels of the objective count.
  Optimiser(const Encoder<Policies>& encoder, Engine<Policies>& engine, Poster* poster,
            Incumbent& incumbent, const Strategies& strategies, std::size_t levels)
      : Search(incumbent),
        encoder_(&encoder),
        engine_(&engine),
        poster_(poster),
        strategies_(&strategies),
        levels_(levels) {
    start_level();
  }

  /// @name See `Search`
  /// @{
  const Model& model() const override { return encoder_->model(); }
  const Options& options() const override { return engine_->options(); }
  const Context& trail() const override { return engine_->trail(); }
  const Poster& loaded() const override { return encoder_->builder(); }
  const Ledger* ledger() const override { return encoder_->ledger(); }
  Poster* poster() override { return poster_; }
  Literal literal(Bound bound) override { return engine_->literal(bound); }
  Literal bundle(std::span<const Fact> facts) override { return engine_->bundle(facts); }
  /// @}

  /// Takes in the incumbent's news and the bounds at level 0. Returns false once there is a
  /// solution that is proved best.
  bool refresh() {
    for (std::size_t level = 0; engine_->level() == 0 && level < levels_; ++level)
      incumbent_->raise_lower_bound(level, trail().lb(encoder_->objectives()[level].cost));
    incumbent_->refresh(known_);
    if (best() == nullptr) return true;
    const std::size_t before = level_;
    while (level_ < levels_ && known_.lower_bounds[level_] >= known_.costs[level_]) ++level_;
    if (level_ == levels_) return false;
    objective_ = &encoder_->objectives()[level_];
    if (level_ != before) start_level();
    return true;
  }

  /// The level that is being minimised.
  std::size_t level() const { return level_; }

  /// The bounds on the cost that a better solution meets: the earlier levels are optimal, and the
  /// current one, which comes last, is below the best.
  std::vector<Bound> wanted() const {
    std::vector<Bound> bounds;
    for (std::size_t level = 0; best() != nullptr && level <= level_ && level < levels_; ++level) {
      bounds.push_back(encoder_->objectives()[level].cost.at_most(known_.costs[level] -
                                                                  (level == level_ ? 1 : 0)));
    }
    return bounds;
  }

  /// The slice to run, under `wanted` and whatever else `conditions` lists. Requires that `refresh`
  /// has just returned true. If a strategy only worked by itself, there is none: refresh and ask
  /// again.
  std::optional<Slice> next(const std::vector<Literal>& conditions = {}) {
    conditions_ = conditions;
    gap_ = objective_ != nullptr ? Wide{cost()} - lower_bound() : 0;
    for (;;) {
      current_ = 0;
      for (std::size_t i = 1; i < runners_.size(); ++i) {
        if (runners_[i].clock < runners_[current_].clock) current_ = i;
      }
      Runner& runner = runners_[current_];
      auto slice = runner.strategy->next(*this);
      // The others get a turn, and news from other threads a hearing.
      if (slice && current_ == 0 && (runners_.size() > 1 || strategies_->thread_) &&
          slice->assumptions.empty())
        slice->conflicts = std::clamp<std::uint64_t>(runner.conflicts / 4, 300, 3000);
      if (slice) return slice;
      if (spent_ > 0) return charge(runner, 0, 0), std::nullopt;
      runner.clock = runners_[0].clock + 0.5;
    }
  }

  /// Takes the result of the last slice. An empty core, after a solution, proves the level optimal.
  void report(const SliceResult& result) {
    Runner& runner = runners_[current_];
    if (result.answer == Answer::unsatisfiable && result.core.empty()) {
      // Without an objective yet, only facts about another thread's solution can be the cause.
      return objective_ != nullptr ? raise_lower_bound(cost()) : incumbent_->prove_best();
    }
    const std::uint64_t known = solutions();
    const Int before = objective_ != nullptr ? lower_bound() : 0;
    runner.strategy->finished(*this, result);
    runner.conflicts += result.conflicts;
    incumbent_->refresh(known_);
    double gain = result.answer == Answer::satisfiable && solutions() > known ? solution_gain : 0;
    if (gap_ > 0)
      gain += bound_gain * static_cast<double>(Wide{lower_bound()} - before) /
              static_cast<double>(gap_);
    charge(runner, result.effort, gain);
  }

 private:
  static constexpr double solution_gain = 0.3;
  static constexpr double bound_gain = 3;    // For closing the whole gap.
  static constexpr double max_boost = 2;     // What gains add to a share.
  static constexpr double head_start = 2e5;  // The effort that the plain search has to itself.

  struct Runner {
    std::unique_ptr<detail::AnyStrategy> strategy;
    double emphasis = 1;
    double clock = 0;  // Its effort, each part divided by its share at the time.
    double effort = 0;
    double gains = 0;  // They fade over about a third of its effort.
    std::uint64_t conflicts = 0;
  };

  void start_level() {
    runners_.clear();
    runners_.push_back({std::unique_ptr<detail::AnyStrategy>(new detail::HeldStrategy(Descent()))});
    for (std::size_t i = 0; i < strategies_->all_.size() && !strategies_->suspended_ &&
                            engine_->state().proof == nullptr;
         ++i) {
      const bool waits = levels_ > 0 && !strategies_->all_[i]->starts_at_once();
      runners_.push_back(
          {strategies_->all_[i]->copy(), strategies_->emphasis(i), waits ? head_start : -1});
    }
  }

  void charge(Runner& runner, std::uint64_t effort, double gain) {
    const auto cost = static_cast<double>(effort + std::exchange(spent_, 0) + 1);
    runner.effort += cost;
    runner.gains = std::min(runner.gains / (1 + 3 * cost / runner.effort) + gain, 2.0);
    const double share = runner.strategy->share() + max_boost * std::min(runner.gains, 1.0);
    runner.clock += cost / (share * runner.emphasis);
  }

  const Encoder<Policies>* encoder_;
  Engine<Policies>* engine_;
  Poster* poster_;
  const Strategies* strategies_;
  std::size_t levels_;
  std::vector<Runner> runners_;  // The plain search comes first.
  std::size_t current_ = 0;
  Wide gap_ = 0;  // Between the bounds, when the current slice began.
};

}  // namespace ladder
