// The sign and size of `result = dividend % divisor`.
//
// With `dividend = quotient * divisor + result`, which a product and an equation say, these rules
// leave exactly one remainder.
#pragma once

#include <algorithm>
#include <ladder/constraints/linear.hpp>
#include <ladder/constraints/product.hpp>
#include <ladder/constraints/quotient.hpp>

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
  bool propagate(Context& context) const {
    return bound(context, dividend_, result_) && bound(context, -dividend_, -result_);
  }

 private:
  bool bound(Context& context, const View<>& n, const View<>& r) const {
    const View<>& d = divisor_;
    const Int most = std::max<Int>(context.ub(n), 0);
    const Int reach = std::max(-context.lb(d), context.ub(d));
    if (!context.tighten(r.at_most(most), {n.at_most(most)}) ||
        !context.tighten(r.at_most(reach - 1), {d.at_least(-reach), d.at_most(reach)})) {
      return false;
    }
    const Int least = context.lb(r);
    if (least < 0) return true;
    const auto avoid_band = [&](const View<>& side) {
      return context.lb(side) < -least ||
             context.tighten(side.at_least(least + 1), {r.at_least(least), side.at_least(-least)});
    };
    return (least == 0 || context.tighten(n.at_least(least), {r.at_least(least)})) &&
           avoid_band(d) && avoid_band(-d);
  }

  View<> dividend_;
  View<> divisor_;
  View<> result_;
};

/// The meaning and the encoding of `Remainder`; see `GlobalConstraint` for the members.
template <>
struct Definition<Remainder> {
  static constexpr const char* name = "remainder";
  static constexpr Wide operand_limit = max_value;

  static auto operands(Remainder& s) { return std::tie(s.dividend, s.divisor, s.result); }

  static bool holds(const Remainder& s, const Solution& solution) {
    const Int divisor = solution[s.divisor];
    return divisor != 0 && solution[s.dividend] % divisor == solution[s.result];
  }

  static void post(const Remainder& s, Poster& to, Literal guard) {
    const View<> dividend = to.view(s.dividend);
    const View<> divisor = to.view(s.divisor);
    const View<> result = to.view(s.result);
    const Int least = std::min<Int>(to.trail().lb(dividend), 0);
    const Int most = std::max<Int>(to.trail().ub(dividend), 0);
    // Under a false guard the helpers are zero, so that they stay functions of the model's
    // variables.
    const auto helper = [&](Int lb, Int ub) {
      const View<> made = to.variable({lb, ub});
      to.zero(~guard, {made});
      return made;
    };
    Sum rest{dividend, -result};
    if (const Int constant = detail::magnitude(to.trail().lb(divisor));
        to.trail().is_fixed(divisor)) {
      if (constant == 0) return to.clause({~guard});
      rest.add(-constant, helper(least / constant, most / constant));
    } else {
      const Int reach = std::max(-least, most);
      const View<> multiple = helper(least, most);
      const View<> quotient = helper(-reach, reach);
      to.not_zero(guard, {divisor});
      to.add(QuotientPropagator(dividend, divisor, quotient), guard);
      to.add(ProductPropagator(quotient, divisor, multiple), guard);
      rest.add(-1, multiple);
    }
    to.zero(guard, std::move(rest));
    to.add(RemainderPropagator(dividend, divisor, result), guard);
  }

  static void decompose(const Remainder& s, Poster& to, Literal guard) {
    const View<> dividend = to.view(s.dividend);
    const View<> result = to.view(s.result);
    const Range range{to.trail().lb(dividend), to.trail().ub(dividend)};
    detail::for_each_case(to, guard, to.view(s.divisor), to.domain(dividend).size(),
                          [&](Literal when, Int by) {
                            if (by == 0) return to.clause({~when});
                            const Int step = detail::magnitude(by);
                            Sum rest{dividend, -result};
                            rest.add(-step, to.variable({range.lb / step, range.ub / step}));
                            to.zero(when, std::move(rest));
                            detail::limit_remainder(to, when, dividend, {result}, by);
                          });
  }
};

/// `result = dividend % divisor`, with the sign of the dividend.
inline Remainder remainder(Expression dividend, Expression divisor, Expression result) {
  return {std::move(dividend), std::move(divisor), std::move(result)};
}
}  // namespace ladder
