// Search in an order that the modeller gives.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ladder/core/random.hpp>
#include <ladder/engine/encoder.hpp>
#include <ladder/search/conflict_weights.hpp>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace ladder {

/// Which open value of a `Branching` is decided next. Ties go to the first.
enum class Pick {
  first,           ///< The first in the list.
  fewest_values,   ///< The one with the fewest values left.
  most_values,     ///< The one with the most values left.
  least_lower,     ///< The one with the least lower bound.
  least_upper,     ///< The one with the least upper bound.
  greatest_lower,  ///< The one with the greatest lower bound.
  greatest_upper,  ///< The one with the greatest upper bound.
  widest_gap,      ///< The one whose two least values are furthest apart.
  random,          ///< Any.
  most_conflicts,  ///< The one with the fewest values left for each conflict that it took part in.
};

/// What is tried first for the value that was picked.
enum class Try {
  least,         ///< Its lower bound.
  greatest,      ///< Its upper bound.
  lower_half,    ///< Anything up to the middle of its bounds.
  upper_half,    ///< Anything above the middle of its bounds.
  middle,        ///< The value nearest to the middle of its bounds.
  median,        ///< The value with as many below it as above.
  random,        ///< Any one value.
  not_least,     ///< Anything but its lower bound.
  not_greatest,  ///< Anything but its upper bound.
  random_half,   ///< Anything on one side of the middle of its bounds.
};

/// One stage of search, which lasts until all its values are fixed.
struct Branching {
  Expressions values;       ///< What is decided.
  Pick pick = Pick::first;  ///< In which order.
  Try first = Try::least;   ///< Towards what.
};

/// Makes the decisions of a list of stages. Pass it to `Solver::branch_with`.
template <PolicyBundle Policies = DefaultPolicies>
class Brancher {
 public:
  /// Loads the encoder's model. The encoder must outlive the brancher.
  Brancher(Encoder<Policies>& encoder, std::span<const Branching> stages, std::uint64_t seed = 0)
      : engine_(&encoder.builder().engine()), random_(seed) {
    encoder.update();
    for (const Branching& stage : stages) {
      const bool is_weighted = stage.pick == Pick::most_conflicts;
      const bool counts =
          is_weighted || stage.pick == Pick::fewest_values || stage.pick == Pick::most_values;
      for (const Expression& value : stage.values) {
        views_.push_back(encoder.view(value));
        equalities_.emplace_back();
        if (counts) equalities_.back() = engine_->store().equalities(views_.back().variable());
        for (const Rung rung : equalities_.back()) encoder.builder().engine().observe(rung.literal);
        if (is_weighted) weigh(encoder.builder().engine());
      }
      stages_.push_back({views_.size(), stage.pick, stage.first});
    }
  }

  /// The next decision, or nothing once every stage is done.
  std::optional<Fact> operator()() {
    const auto& trail = engine_->trail();
    // Each decision opens a level, so a level that did not rise means that something was undone.
    if (trail.level() <= level_) {
      next_ = 0;
      second_half_.reset();
    }
    level_ = trail.level();
    const std::optional<Bound> pending = std::exchange(second_half_, std::nullopt);
    if (pending && !trail.is_true(*pending) && !trail.is_false(*pending)) return *pending;
    while (next_ < views_.size() && trail.is_fixed(views_[next_])) ++next_;
    if (next_ == views_.size()) return std::nullopt;
    const Stage& stage = *std::partition_point(
        stages_.begin(), stages_.end(), [&](const Stage& each) { return each.end <= next_; });
    return decide(pick(stage).variable(), stage.first);
  }

  /// Call this instead where the host is left to decide.
  void pass() { level_ = ~std::uint32_t{0}; }

 private:
  struct Stage {
    std::size_t end;  // In `views_`.
    Pick pick;
    Try first;
  };

  /// Counts the conflicts of the last view from now on. All copies of the brancher share the
  /// counts.
  void weigh(Engine<Policies>& engine) {
    if (!weights_) {
      weights_ = std::make_shared<detail::ConflictWeights>();
      engine.on_conflict([weights = weights_, &store = engine.store()](ClauseSpan clause) {
        weights->count(clause, store);
      });
    }
    weights_->add(views_.back().variable(), equalities_.back());
  }

  /// The values of the plain variable between its bounds.
  Domain values(Variable variable) const {
    const Variable plain = Variable::positive(variable.index());
    return engine_->store().domain(plain).intersect(
        {engine_->trail().lb(plain), engine_->trail().ub(plain)});
  }

  Wide size(Variable variable) const {
    if (engine_->store().domain(variable).has_holes()) return values(variable).size();
    return Wide{engine_->trail().ub(variable)} - engine_->trail().lb(variable) + 1;
  }

  /// The number of values between the bounds of a view, less those whose literal is false.
  Wide values_left(std::size_t place) const {
    const auto& trail = engine_->trail();
    const Variable plain = Variable::positive(views_[place].variable().index());
    const auto is_gone = [&](Rung rung) {
      return trail.lb(plain) < rung.value && rung.value < trail.ub(plain) &&
             trail.is_false(rung.literal);
    };
    return size(plain) -
           std::count_if(equalities_[place].begin(), equalities_[place].end(), is_gone);
  }

  /// The least value of `variable` that is at least `value`.
  Int round_up(Variable variable, Int value) const {
    return detail::round_up(engine_->store().domain(variable), variable, value);
  }

  /// Less is better.
  Wide rank(std::size_t place, Pick pick) {
    const auto& trail = engine_->trail();
    const View<>& view = views_[place];
    const Variable variable = view.variable();
    switch (pick) {
      case Pick::fewest_values: return values_left(place);
      case Pick::most_values: return -values_left(place);
      case Pick::most_conflicts: return (values_left(place) << 40) / weights_->of(variable);
      case Pick::least_lower: return trail.lb(view);
      case Pick::least_upper: return trail.ub(view);
      case Pick::greatest_lower: return -trail.lb(view);
      case Pick::greatest_upper: return -trail.ub(view);
      case Pick::widest_gap:
        return Wide{trail.lb(view)} - view(round_up(variable, trail.lb(variable) + 1));
      default: return random_.next();
    }
  }

  const View<>& pick(const Stage& stage) {
    std::size_t best = next_;
    if (stage.pick == Pick::first) return views_[best];
    Wide least = rank(best, stage.pick);
    for (std::size_t i = next_ + 1; i < stage.end; ++i) {
      if (engine_->trail().is_fixed(views_[i])) continue;
      if (const Wide own = rank(i, stage.pick); own < least) {
        least = own;
        best = i;
      }
    }
    return views_[best];
  }

  /// The value of `variable` that has `count` others below it.
  Int nth_value(Variable variable, Wide count) const {
    const Domain left = values(variable);
    if (variable.negated()) count = size(variable) - 1 - count;
    const Range* range = left.ranges().data();
    for (; range->lb + count > range->ub; ++range) count -= Wide{range->ub} - range->lb + 1;
    return static_cast<Int>(variable.negated() ? -(range->lb + count) : range->lb + count);
  }

  /// Fixes a value in two decisions, which needs no literal for the equality.
  Bound fix(Variable variable, Int value) {
    const Bound at_most{-variable, -value};
    if (value == engine_->trail().lb(variable)) return at_most;
    second_half_ = at_most;
    return {variable, value};
  }

  Bound decide(Variable variable, Try first) {
    const Int lb = engine_->trail().lb(variable);
    const Int ub = engine_->trail().ub(variable);
    const Int middle = SplitInHalf::point(lb, ub);
    switch (first) {
      case Try::least: return {-variable, -lb};
      case Try::greatest: return {variable, ub};
      case Try::lower_half: return {-variable, -middle};
      case Try::upper_half: return {variable, middle + 1};
      case Try::random_half:
        return decide(variable, random_.below(2) == 0 ? Try::lower_half : Try::upper_half);
      case Try::not_least: return {variable, lb + 1};
      case Try::not_greatest: return {-variable, 1 - ub};
      case Try::median: return fix(variable, nth_value(variable, (size(variable) - 1) / 2));
      case Try::random: return fix(variable, nth_value(variable, random_.next() % size(variable)));
      default: {
        const Int below = -round_up(-variable, -middle);
        const Int above = round_up(variable, middle + 1);
        return fix(variable, Wide{below} + above >= Wide{lb} + ub ? below : above);
      }
    }
  }

  const Engine<Policies>* engine_;
  std::vector<View<>> views_;
  std::vector<std::vector<Rung>> equalities_;  // By view, where its stage counts values.
  std::vector<Stage> stages_;
  std::size_t next_ = 0;  // The views before this one are fixed.
  std::uint32_t level_ = 0;
  std::optional<Bound> second_half_;
  detail::Random random_;
  std::shared_ptr<detail::ConflictWeights> weights_;
};

}  // namespace ladder
