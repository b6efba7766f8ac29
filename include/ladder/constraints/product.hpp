// Bounds of `result = left * right`.
//
// Negating a view is free, so every rule is written once, for an upper bound and a factor that is
// not negative, and applied to each mirror image of the constraint.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/constraints/cases.hpp>
#include <ladder/constraints/linear.hpp>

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
  bool propagate(Context& context) const {
    if (left_ == right_ && !bound_square(context)) return false;
    if (!has_sign(context, left_) && !has_sign(context, right_)) {
      return bound_corners(context, left_, result_) && bound_corners(context, -left_, -result_);
    }
    return bound_signed(context, left_, right_) && bound_signed(context, right_, left_);
  }

 private:
  static bool has_sign(const Context& context, const View<>& view) {
    return context.lb(view) >= 0 || context.ub(view) <= 0;
  }

  bool bound_signed(Context& context, const View<>& x, const View<>& y) const {
    if (context.lb(y) >= 0) return cap(context, x, y, result_) && cap(context, -x, y, -result_);
    if (context.ub(y) <= 0) return cap(context, x, -y, -result_) && cap(context, -x, -y, result_);
    return true;
  }

  /// The upper bounds of `z` and `x` in `z = x * y`, where `y >= 0`.
  static bool cap(Context& context, const View<>& x, const View<>& y, const View<>& z) {
    const Int most = context.ub(x);
    const Bound product =
        z.at_most(detail::saturate(Wide{most} * (most > 0 ? context.ub(y) : context.lb(y))));
    if (most > 0) {
      if (!context.tighten(product, {context.upper(x), context.upper(y), y.at_least(0)}))
        return false;
    } else if (!context.tighten(product,
                                {context.upper(x), most == 0 ? y.at_least(0) : context.lower(y)})) {
      return false;
    }
    const Int limit = context.ub(z);
    if (limit >= 0) {
      return context.lb(y) == 0 || context.tighten(x.at_most(limit / context.lb(y)),
                                                   {context.upper(z), context.lower(y)});
    }
    return context.ub(y) == 0 ||
           context.tighten(x.at_most(detail::floor_div(limit, context.ub(y))),
                           {context.upper(z), context.upper(y), y.at_least(0)});
  }

  /// With both signs open, `z = x * right` is greatest at one of two corners.
  bool bound_corners(Context& context, const View<>& x, const View<>& z) const {
    const View<>& y = right_;
    const Wide most =
        std::max({Wide{context.lb(x)} * context.lb(y), Wide{context.ub(x)} * context.ub(y),
                  Wide{context.lb(x)} * context.ub(y), Wide{context.ub(x)} * context.lb(y)});
    return context.tighten(z.at_most(detail::saturate(most)), {context.lower(x), context.upper(x),
                                                               context.lower(y), context.upper(y)});
  }

  bool bound_square(Context& context) const {
    if (!context.tighten(result_.at_least(0), {})) return false;
    const Int limit = context.ub(result_);
    auto root = static_cast<Int>(std::sqrt(static_cast<double>(limit))) + 1;
    while (Wide{root} * root > limit) --root;
    const Bound capped = context.upper(result_);
    return context.tighten(left_.at_most(root), {capped}) &&
           context.tighten(left_.at_least(-root), {capped});
  }

  View<> left_;
  View<> right_;
  View<> result_;
};

/// The meaning and the encoding of `Product`; see `GlobalConstraint` for the members.
template <>
struct Definition<Product> {
  static constexpr const char* name = "product";
  static constexpr Wide operand_limit = max_value;

  static auto operands(Product& s) { return std::tie(s.left, s.right, s.result); }

  static bool holds(const Product& s, const Solution& solution) {
    return solution.exact(s.left) * solution.exact(s.right) == solution.exact(s.result);
  }

  static void post(const Product& s, Poster& to, Literal guard) {
    to.add(ProductPropagator{to.view(s.left), to.view(s.right), to.view(s.result)}, guard);
  }

  static void decompose(const Product& s, Poster& to, Literal guard) {
    std::vector<View<>> factors = to.views({s.left, s.right});
    if (to.domain(factors[0]).size() > to.domain(factors[1]).size())
      std::swap(factors[0], factors[1]);
    const View<> result = to.view(s.result);
    detail::for_each_case(to, guard, factors[0],
                          std::min(to.domain(factors[1]).size(), to.domain(result).size()),
                          [&](Literal when, Int by) {
                            Sum rest{-result};
                            if (by != 0) rest.add(by, factors[1]);
                            to.zero(when, std::move(rest));
                          });
  }
};

/// `result = left * right`.
inline Product product(Expression left, Expression right, Expression result) {
  return {std::move(left), std::move(right), std::move(result)};
}
}  // namespace ladder
