// Bounds of `result = left * right`.
//
// Negating a view is free, so every rule is written once, for an upper bound and a factor that is
// not negative, and applied to each mirror image of the constraint.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/propagate/propagator.hpp>

namespace ladder {

/// Propagates the bounds of a product of two views.
class ProductPropagator {
 public:
  /// The constraint `result = left * right`.
  ProductPropagator(View<> left, View<> right, View<> result)
      : left_(left), right_(right), result_(result) {}

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::low;
    for (const View<>& view : {left_, right_, result_}) subscription.on_bounds(view);
  }

  /// See `Propagator`.
  template <class State>
  bool propagate(State& trail) const {
    if (left_ == right_ && !bound_square(trail)) return false;
    if (!has_sign(trail, left_) && !has_sign(trail, right_)) {
      return bound_corners(trail, left_, result_) && bound_corners(trail, -left_, -result_);
    }
    return bound_signed(trail, left_, right_) && bound_signed(trail, right_, left_);
  }

 private:
  template <class State>
  static bool has_sign(const State& trail, const View<>& view) {
    return trail.lb(view) >= 0 || trail.ub(view) <= 0;
  }

  template <class State>
  bool bound_signed(State& trail, const View<>& x, const View<>& y) const {
    if (trail.lb(y) >= 0) return cap(trail, x, y, result_) && cap(trail, -x, y, -result_);
    if (trail.ub(y) <= 0) return cap(trail, x, -y, -result_) && cap(trail, -x, -y, result_);
    return true;
  }

  /// The upper bounds of `z` and `x` in `z = x * y`, where `y >= 0`.
  template <class State>
  static bool cap(State& trail, const View<>& x, const View<>& y, const View<>& z) {
    const Int most = trail.ub(x);
    const Bound product =
        z.at_most(detail::saturate(Wide{most} * (most > 0 ? trail.ub(y) : trail.lb(y))));
    if (most > 0) {
      if (!trail.tighten(product, {trail.upper(x), trail.upper(y), y.at_least(0)})) return false;
    } else if (!trail.tighten(product,
                              {trail.upper(x), most == 0 ? y.at_least(0) : trail.lower(y)})) {
      return false;
    }
    const Int limit = trail.ub(z);
    if (limit >= 0) {
      return trail.lb(y) == 0 ||
             trail.tighten(x.at_most(limit / trail.lb(y)), {trail.upper(z), trail.lower(y)});
    }
    return trail.ub(y) == 0 || trail.tighten(x.at_most(detail::floor_div(limit, trail.ub(y))),
                                             {trail.upper(z), trail.upper(y), y.at_least(0)});
  }

  /// With both signs open, `z = x * right` is greatest at one of two corners.
  template <class State>
  bool bound_corners(State& trail, const View<>& x, const View<>& z) const {
    const View<>& y = right_;
    const Wide most = std::max({Wide{trail.lb(x)} * trail.lb(y), Wide{trail.ub(x)} * trail.ub(y),
                                Wide{trail.lb(x)} * trail.ub(y), Wide{trail.ub(x)} * trail.lb(y)});
    return trail.tighten(z.at_most(detail::saturate(most)),
                         {trail.lower(x), trail.upper(x), trail.lower(y), trail.upper(y)});
  }

  template <class State>
  bool bound_square(State& trail) const {
    if (!trail.tighten(result_.at_least(0), {})) return false;
    const Int limit = trail.ub(result_);
    auto root = static_cast<Int>(std::sqrt(static_cast<double>(limit))) + 1;
    while (Wide{root} * root > limit) --root;
    const Bound capped = trail.upper(result_);
    return trail.tighten(left_.at_most(root), {capped}) &&
           trail.tighten(left_.at_least(-root), {capped});
  }

  View<> left_;
  View<> right_;
  View<> result_;
};

}  // namespace ladder
