// The sign and size of `result = dividend % divisor`.
//
// With `dividend = quotient * divisor + result`, which a product and an equation say, these rules
// leave exactly one remainder.
#pragma once

#include <algorithm>
#include <ladder/propagate/propagator.hpp>

namespace ladder {

/// Keeps a remainder between zero and the dividend, and smaller in magnitude than the divisor.
class RemainderPropagator {
 public:
  /// The constraints `|result| < |divisor|`, and `result` between 0 and `dividend`.
  RemainderPropagator(View<> dividend, View<> divisor, View<> result)
      : dividend_(dividend), divisor_(divisor), result_(result) {}

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::low;
    for (const View<>& view : {dividend_, divisor_, result_}) subscription.on_bounds(view);
  }

  /// See `Propagator`.
  template <class State>
  bool propagate(State& trail) const {
    return bound(trail, dividend_, result_) && bound(trail, -dividend_, -result_);
  }

 private:
  template <class State>
  bool bound(State& trail, const View<>& n, const View<>& r) const {
    const View<>& d = divisor_;
    const Int most = std::max<Int>(trail.ub(n), 0);
    const Int reach = std::max(-trail.lb(d), trail.ub(d));
    if (!trail.tighten(r.at_most(most), {n.at_most(most)}) ||
        !trail.tighten(r.at_most(reach - 1), {d.at_least(-reach), d.at_most(reach)})) {
      return false;
    }
    const Int least = trail.lb(r);
    if (least < 0) return true;
    const auto avoid_band = [&](const View<>& side) {
      return trail.lb(side) < -least ||
             trail.tighten(side.at_least(least + 1), {r.at_least(least), side.at_least(-least)});
    };
    return (least == 0 || trail.tighten(n.at_least(least), {r.at_least(least)})) && avoid_band(d) &&
           avoid_band(-d);
  }

  View<> dividend_;
  View<> divisor_;
  View<> result_;
};

}  // namespace ladder
