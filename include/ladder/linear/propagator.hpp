// Lazy propagation of `guard -> sum of views <= limit`.
//
// The slack is the limit less the sum of the lower bounds. Negative slack falsifies the guard.
// Under a true guard each view is at most its lower bound plus the slack. The reason is the guard
// and the other lower bounds, and is built only when conflict analysis asks for it.
#pragma once

#include <algorithm>
#include <ladder/core/inequality.hpp>
#include <ladder/core/options.hpp>
#include <ladder/core/sum.hpp>
#include <ladder/linear/explanation.hpp>
#include <ladder/order/trail.hpp>
#include <optional>
#include <span>
#include <vector>

namespace ladder {

/// What running a guarded constraint found.
enum class Outcome {
  consistent,  ///< It can still hold, and any new bounds are on the trail.
  violated,    ///< It cannot hold, so its guard has to be false.
};

/// Holds any number of linear constraints in one flat buffer, and propagates and explains them on a
/// `Trail`.
template <ExplanationPolicy Explanation = RelaxedExplanation>
class LinearPropagator {
 public:
  /// Stores a constraint and returns its index. `bounds` is a store, or a trail at level 0. The
  /// terms' magnitudes must add up to less than 2^126.
  template <class State>
  std::uint32_t add(const Inequality& inequality, const State& bounds, Origin origin = no_origin) {
    if (terms_.size() + inequality.views.size() >= max_terms)
      throw LimitError("the linear constraints have at most 2^31 terms in all");
    Record record{inequality.limit,
                  static_cast<std::uint32_t>(terms_.size()),
                  static_cast<std::uint32_t>(inequality.views.size()) & (max_terms - 1),
                  false,
                  inequality.guard,
                  origin};
    Wide reach = 0;
    for (const View<>& view : inequality.views) {
      const Variable variable = view.variable();
      terms_.push_back({view.scale(), variable});
      record.limit -= view.offset();
      reach += Wide{view.scale()} * std::max(-bounds.lb(variable), bounds.ub(variable));
    }
    record.is_wide = reach + detail::magnitude(record.limit) >= Wide{1} << 61;
    records_.push_back(record);
    return size() - 1;
  }

  /// The number of constraints.
  std::uint32_t size() const { return static_cast<std::uint32_t>(records_.size()); }
  /// The terms of a constraint, with the views' offsets moved to the limit.
  std::span<const Summand> terms(std::uint32_t index) const {
    return {terms_.data() + records_[index].begin, records_[index].size};
  }
  /// The most that the terms may add up to.
  Wide limit(std::uint32_t index) const { return records_[index].limit; }
  /// The guard of a constraint.
  Literal guard(std::uint32_t index) const { return records_[index].guard; }
  /// The origin given to `add`.
  Origin origin(std::uint32_t index) const { return records_[index].origin; }

  /// Whether sums of the constraint's terms could overflow 64 bits.
  bool is_wide(std::uint32_t index) const { return records_[index].is_wide; }

  /// Tests a constraint and, if its guard is true and `tighten` is set, lowers its upper bounds.
  /// One run reaches the constraint's fixpoint.
  template <class State>
  Outcome propagate(std::uint32_t index, State& trail, bool tighten = true) const {
    if (trail.is_false(guard(index))) return Outcome::consistent;
    tighten = tighten && trail.is_true(guard(index));
    return records_[index].is_wide ? run<Wide>(index, trail, tighten)
                                   : run<Int>(index, trail, tighten);
  }

  /// The lower bounds, from before `time`, that made the constraint infer `inferred` or, without
  /// one, made it violated. The guard is not listed. Valid until the next call.
  template <class State>
  std::span<const Premise> explain(std::uint32_t index, const State& trail, std::uint32_t time,
                                   std::optional<Bound> inferred = std::nullopt) {
    premises_.clear();
    Wide slack = -limit(index) - 1;
    for (const Summand& term : terms(index)) {
      if (inferred && term.variable == -inferred->variable) {
        slack += Wide{term.coefficient} * (1 - Wide{inferred->value});
        continue;
      }
      const auto [value, position] = trail.lb_before(term.variable, time);
      slack += Wide{term.coefficient} * value;
      if (position != State::none) {
        premises_.push_back({term.coefficient, {term.variable, value}, position});
      }
    }
    Explanation::relax(std::span(premises_), detail::saturate(slack), trail);
    return premises_;
  }

 private:
  static constexpr std::uint32_t max_terms = 1U << 31U;

  struct Record {
    Wide limit;
    std::uint32_t begin;
    std::uint32_t size : 31;
    bool is_wide : 1;  // Whether sums could overflow 64 bits.
    Literal guard;
    Origin origin;
  };

  template <class Sum, class State>
  Outcome run(std::uint32_t index, State& trail, bool tighten) const {
    const auto width = [&](const Summand& term) {
      return term.coefficient * (Sum{trail.ub(term.variable)} - trail.lb(term.variable));
    };
    auto slack = static_cast<Sum>(limit(index));
    Sum widest = 0;
    for (const Summand& term : terms(index)) {
      slack -= Sum{term.coefficient} * trail.lb(term.variable);
      widest = std::max(widest, width(term));
    }
    if (slack < 0) return Outcome::violated;
    if (!tighten || widest <= slack) return Outcome::consistent;
    for (const Summand& term : terms(index)) {
      if (width(term) <= slack) continue;
      const Sum room = term.coefficient == 1      ? slack
                       : slack < term.coefficient ? 0
                                                  : slack / term.coefficient;
      const auto most = static_cast<Int>(trail.lb(term.variable) + room);
      trail.push(Bound{-term.variable, -most}, {Cause::Kind::linear, index});
    }
    return Outcome::consistent;
  }

  std::vector<Record> records_;
  std::vector<Summand> terms_;
  std::vector<Premise> premises_;
};

}  // namespace ladder
