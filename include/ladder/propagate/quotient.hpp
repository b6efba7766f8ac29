// Bounds of `result = dividend / divisor`, rounded towards zero.
//
// Negating any two of the three keeps the constraint true, so every rule is written once, for a
// positive divisor, and applied to each mirror image.
#pragma once

#include <algorithm>
#include <ladder/propagate/propagator.hpp>

namespace ladder {

/// Propagates the bounds of a quotient of two views.
class QuotientPropagator {
 public:
  /// The constraint `result = dividend / divisor` with `divisor != 0`.
  QuotientPropagator(View<> dividend, View<> divisor, View<> result)
      : dividend_(dividend), divisor_(divisor), result_(result) {}

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::low;
    for (const View<>& view : {dividend_, divisor_, result_}) subscription.on_bounds(view);
  }

  /// See `Propagator`.
  template <class State>
  bool propagate(State& trail) const {
    if (trail.lb(divisor_) >= 0) return divide(trail, divisor_, result_);
    if (trail.ub(divisor_) <= 0) return divide(trail, -divisor_, -result_);
    const Int reach = std::max(-trail.lb(dividend_), trail.ub(dividend_));
    const auto cap = [&](const View<>& q) {
      return trail.tighten(q.at_most(reach),
                           {dividend_.at_least(-reach), dividend_.at_most(reach)});
    };
    return cap(result_) && cap(-result_);
  }

 private:
  template <class State>
  bool divide(State& trail, const View<>& d, const View<>& q) const {
    return trail.tighten(d.at_least(1), {d.at_least(0)}) && cap(trail, dividend_, d, q) &&
           cap(trail, -dividend_, d, -q);
  }

  /// What follows from the upper bounds of `n` and `q` in `q = n / d`, where `d >= 1`.
  template <class State>
  static bool cap(State& trail, const View<>& n, const View<>& d, const View<>& q) {
    const Bound positive = d.at_least(1);
    const Int most = trail.ub(n);
    const Bound used = most >= 0 ? trail.lower(d) : trail.upper(d);
    const Int quotient = most / (most >= 0 ? trail.lb(d) : trail.ub(d));
    if (!trail.tighten(q.at_most(quotient), {trail.upper(n), used, positive})) return false;

    const Int limit = trail.ub(q);
    if (limit < 0) {  // Then n <= limit * d.
      const Bound product = n.at_most(detail::saturate(Wide{limit} * trail.lb(d)));
      return trail.tighten(product, {trail.upper(q), trail.lower(d)}) &&
             trail.tighten(d.at_most(trail.lb(n) / limit),
                           {trail.upper(q), trail.lower(n), positive});
    }
    // Then n < (limit + 1) * d.
    const Bound product = n.at_most(detail::saturate(Wide{limit + 1} * trail.ub(d) - 1));
    return trail.tighten(product, {trail.upper(q), trail.upper(d), positive}) &&
           trail.tighten(d.at_least(trail.lb(n) / (limit + 1) + 1),
                         {trail.upper(q), trail.lower(n), positive});
  }

  View<> dividend_;
  View<> divisor_;
  View<> result_;
};

}  // namespace ladder
