// How much time the relaxation gets: a small share for certain, and more for what it achieves.
//
// It achieves something by pruning, and by a bound that closes much of the gap which propagation
// leaves. Both clocks count steps, not seconds, so a run repeats exactly.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/order/context.hpp>
#include <ladder/relax/sparse.hpp>
#include <utility>

namespace ladder::detail::lp {

class Pace {
 public:
  /// `share` of the search's own time is granted whatever the relaxation finds. `cost` holds the
  /// bounds that propagation gives the objective.
  Pace(double share, Range cost)
      : share_(share),
        root_(cost),
        first_(cost),
        best_(cost.ub),
        credit_(cost.lb < cost.ub ? first_credit : first_credit / 4) {}

  /// Notes the objective's bounds. Search asks for better solutions by an upper one, as an
  /// assumption or as a fact.
  void see_cost(const Context& context, Range cost) {
    if (context.level() == 0) root_ = cost;
    if (context.level() == 0 && cost.ub < first_.ub) best_ = cost.ub;
    best_ = cost.ub < root_.ub ? cost.ub : std::min(best_, cost.ub);
  }
  /// Notes a bound that the program gives at level 0, and returns whether it is the best so far.
  bool raise_bound(double bound) {
    const double before = bound_;
    bound_ = std::max(bound_, std::ceil(bound - 1e-3));
    return bound_ > before;
  }

  /// Whether the program's bound is noticeably better than propagation's.
  bool is_promising() const { return strength() > 0.02; }

  /// Whether the relaxation may run. Once the credit is spent it saves up for a run of nodes, since
  /// neighbouring nodes share most of their solution.
  bool allows(const Context& context, bool growing) {
    const double closed = strength();
    const double earned = full_share * closed * closed * std::sqrt(closed);
    const double advance = !growing ? 0 : is_promising() ? growing_share : share_;
    const auto steps = static_cast<double>(context.work() - std::exchange(work_, context.work()));
    credit_ += (share_ + std::max(earned, advance)) * ticks_per_step * steps;
    awake_ = credit_ > (awake_ ? 0 : nodes_in_a_run * node_);
    return awake_;
  }

  /// The most that one call may take.
  Ticks limit() const { return static_cast<Ticks>(std::clamp(credit_, 0.0, 1e18)) + overdraft; }

  void spend(Ticks ticks, bool growing) {
    credit_ -= static_cast<double>(ticks);
    if (!growing) node_ += (static_cast<double>(ticks) - node_) / 32;
  }

  void grant(Ticks ticks) { credit_ += static_cast<double>(ticks); }
  void reward_conflict(const Context& context) { reward(context, 15); }
  void reward_inference(const Context& context) { reward(context, 0.5); }

  /// Enough for most small programs. Without an objective there is less to gain, and less of this.
  static constexpr Ticks first_credit = 20'000'000;

 private:
  static constexpr double ticks_per_step = 100;  // Of the engine, for one bound or literal.
  static constexpr double full_share = 4;        // For closing the whole gap.
  static constexpr double growing_share = 0.5;
  static constexpr double nodes_in_a_run = 20;
  static constexpr Ticks overdraft = 100'000;

  /// The part of the gap between propagation's bound and the best cost that the program closes.
  double strength() const {
    const auto proved = static_cast<double>(root_.lb);
    const double best = std::max(static_cast<double>(best_), proved) + 1;
    const auto first = static_cast<double>(first_.lb);
    const double closed = std::clamp((bound_ - first) / std::max(1.0, best - first), 0.0, 1.0);
    // Other techniques may have proved more since.
    return closed * std::min(1.0, (best - proved) / std::max(1.0, best - bound_));
  }

  /// Grants the time in which search alone would get through so many conflicts.
  void reward(const Context& context, double conflicts) {
    credit_ += conflicts * ticks_per_step * static_cast<double>(context.work()) /
               static_cast<double>(context.backtracks() + 1);
  }

  double share_;
  Range root_;   // The objective's bounds at level 0.
  Range first_;  // The same, before search.
  Int best_;
  double bound_ = -1e300;
  double credit_;
  double node_ = 0;  // What a node has cost lately.
  std::uint64_t work_ = 0;
  bool awake_ = true;
};

}  // namespace ladder::detail::lp
