// Guides clingo's optimisation with bounds on the cost itself, which propagate far better than its
// binary digits do.
#pragma once

#include <atomic>
#include <ladder/engine/engine.hpp>
#include <ladder/engine/objective_steps.hpp>
#include <mutex>
#include <optional>
#include <vector>

namespace ladder::detail {

/// The costs of the best model, shared by all threads.
class BestCosts {
 public:
  void reset() {
    costs_.clear();
    version_ = 0;
  }

  void offer(const std::vector<Int>& costs) {
    const std::lock_guard lock(mutex_);
    if (!costs_.empty() && costs >= costs_) return;
    costs_ = costs;
    ++version_;
  }

  /// The costs, if they changed since `seen`, which is then brought up to date.
  std::optional<std::vector<Int>> news(std::uint64_t& seen) const {
    if (version_.load(std::memory_order_relaxed) == seen) return std::nullopt;
    const std::lock_guard lock(mutex_);
    seen = version_;
    return costs_;
  }

 private:
  mutable std::mutex mutex_;
  std::vector<Int> costs_;
  std::atomic<std::uint64_t> version_ = 0;
};

/// One thread's pursuit of better models. It works on one level at a time, the first that is not
/// proved optimal.
template <class Policies>
class Steering {
 public:
  /// `costs` are the leading levels that hold integers alone. `strict` says that a model which only
  /// equals the best one on all of them is of no use.
  Steering(std::vector<View<>> costs, bool strict, const BestCosts& best)
      : costs_(std::move(costs)), shared_(&best), strict_(strict) {}

  /// The literal to decide first, if any.
  std::optional<Literal> probe() const { return probe_; }
  /// No model that is still wanted costs less at the first level.
  Int lower_bound() const { return first_lower_bound_; }

  /// Call at each fixpoint. Returns a bound that holds for the rest of this solve call, if there is
  /// a new one. `conflicts` counts up.
  std::optional<Bound> advance(Engine<Policies>& engine, bool at_root, std::uint64_t conflicts) {
    if (costs_.empty()) return std::nullopt;
    if (at_root) first_lower_bound_ = engine.trail().lb(costs_[0]);
    const std::uint64_t spent = conflicts - started_;
    if (auto news = shared_->news(version_)) {
      best_ = std::move(*news);
      if (steps_ && best_[level_] < steps_->best()) steps_->improved(best_[level_], spent);
      return start_level(conflicts);
    }
    if (!steps_) return std::nullopt;
    if (probe_ && target_ < steps_->best() - 1 && spent > steps_->patience()) {
      steps_->abandoned();
      probe_.reset();
    }
    if (!at_root) return std::nullopt;
    const View<>& cost = costs_[level_];
    if (probe_ && engine.trail().is_false(*probe_)) {
      steps_->refuted(target_, spent);
      probe_.reset();
    }
    steps_->raise_lower_bound(engine.trail().lb(cost));
    if (steps_->lower_bound() == steps_->best()) {
      if (level_ + 1 == costs_.size()) return std::nullopt;
      ++level_;
      steps_.reset();
      return start_level(conflicts);
    }
    if (probe_) return std::nullopt;
    const auto target = engine.options().objective_steps ? steps_->probe() : std::nullopt;
    target_ = target.value_or(steps_->best() - 1);
    if (target) started_ = conflicts;
    probe_ = engine.literal(cost.at_most(target_));
    return std::nullopt;
  }

 private:
  Bound start_level(std::uint64_t conflicts) {
    if (!steps_) steps_.emplace(best_[level_]);
    probe_.reset();
    started_ = conflicts;
    return costs_[level_].at_most(best_[level_] - (strict_ && level_ + 1 == costs_.size() ? 1 : 0));
  }

  std::vector<View<>> costs_;
  const BestCosts* shared_;
  std::vector<Int> best_;
  std::optional<ObjectiveSteps> steps_;
  std::optional<Literal> probe_;
  Int target_ = 0;  // What the probe asks for.
  Int first_lower_bound_ = min_value;
  std::size_t level_ = 0;
  std::uint64_t version_ = 0;
  std::uint64_t started_ = 0;  // The count of conflicts at the last model or probe.
  bool strict_;
};

}  // namespace ladder::detail
