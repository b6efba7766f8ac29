// Bounds of `result = dividend / divisor`, rounded towards zero.
//
// Negating any two of the three keeps the constraint true, so every rule is written once, for a
// positive divisor, and applied to each mirror image.
#pragma once

#include <algorithm>
#include <ladder/constraints/cases.hpp>
#include <ladder/constraints/linear.hpp>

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
  bool propagate(Context& context) const {
    if (context.lb(divisor_) >= 0) return divide(context, divisor_, result_);
    if (context.ub(divisor_) <= 0) return divide(context, -divisor_, -result_);
    const Int reach = std::max(-context.lb(dividend_), context.ub(dividend_));
    const auto cap = [&](const View<>& q) {
      return context.tighten(q.at_most(reach),
                             {dividend_.at_least(-reach), dividend_.at_most(reach)});
    };
    return cap(result_) && cap(-result_);
  }

 private:
  bool divide(Context& context, const View<>& d, const View<>& q) const {
    return context.tighten(d.at_least(1), {d.at_least(0)}) && cap(context, dividend_, d, q) &&
           cap(context, -dividend_, d, -q);
  }

  /// What follows from the upper bounds of `n` and `q` in `q = n / d`, where `d >= 1`.
  static bool cap(Context& context, const View<>& n, const View<>& d, const View<>& q) {
    const Bound positive = d.at_least(1);
    const Int most = context.ub(n);
    const Bound used = most >= 0 ? context.lower(d) : context.upper(d);
    const Int quotient = most / (most >= 0 ? context.lb(d) : context.ub(d));
    if (!context.tighten(q.at_most(quotient), {context.upper(n), used, positive})) return false;

    const Int limit = context.ub(q);
    if (limit < 0) {  // Then n <= limit * d.
      const Bound product = n.at_most(detail::saturate(Wide{limit} * context.lb(d)));
      return context.tighten(product, {context.upper(q), context.lower(d)}) &&
             context.tighten(d.at_most(context.lb(n) / limit),
                             {context.upper(q), context.lower(n), positive});
    }
    // Then n < (limit + 1) * d.
    const Bound product = n.at_most(detail::saturate(Wide{limit + 1} * context.ub(d) - 1));
    return context.tighten(product, {context.upper(q), context.upper(d), positive}) &&
           context.tighten(d.at_least(context.lb(n) / (limit + 1) + 1),
                           {context.upper(q), context.lower(n), positive});
  }

  View<> dividend_;
  View<> divisor_;
  View<> result_;
};

namespace detail {

/// `rest` has the sign of the dividend, and is nearer to zero than the divisor.
inline void limit_remainder(Poster& to, Literal when, const View<>& dividend, const Sum& rest,
                            Int divisor) {
  to.at_most_zero(when, rest + (1 - magnitude(divisor)));
  to.at_most_zero(when, -rest + (1 - magnitude(divisor)));
  to.at_most_zero(to.all_of({when, to.literal(dividend.at_least(0))}), -rest);
  to.at_most_zero(to.all_of({when, to.literal(dividend.at_most(0))}), rest);
}

}  // namespace detail

/// The meaning and the encoding of `Quotient`; see `GlobalConstraint` for the members.
template <>
struct Definition<Quotient> {
  static constexpr const char* name = "quotient";
  static constexpr Wide operand_limit = max_value;

  static auto operands(Quotient& s) { return std::tie(s.dividend, s.divisor, s.result); }

  static bool holds(const Quotient& s, const Solution& solution) {
    const Int divisor = solution[s.divisor];
    return divisor != 0 && solution[s.dividend] / divisor == solution[s.result];
  }

  static void post(const Quotient& s, Poster& to, Literal guard) {
    const View<> dividend = to.view(s.dividend);
    const View<> divisor = to.view(s.divisor);
    const View<> result = to.view(s.result);
    const Int constant = to.trail().lb(divisor);
    const Wide reach = std::max(-to.trail().lb(result), to.trail().ub(result));
    // Division by a constant is linear if the dividend is not negative.
    if (!to.trail().is_fixed(divisor) || constant <= 0 || to.trail().lb(dividend) < 0 ||
        !detail::fits(Wide{constant} * result.scale()) ||
        constant * std::max<Wide>(reach, detail::magnitude(result.offset())) > Wide{1} << 122) {
      to.not_zero(guard, {divisor});
      return to.add(QuotientPropagator(dividend, divisor, result), guard);
    }
    Sum rest{dividend};
    rest.add(-constant, result);
    to.at_most_zero(guard, -rest);
    to.at_most_zero(guard, rest + (1 - constant));
  }

  static void decompose(const Quotient& s, Poster& to, Literal guard) {
    const View<> dividend = to.view(s.dividend);
    const View<> result = to.view(s.result);
    const std::uint64_t each = std::min(to.domain(dividend).size(), to.domain(result).size());
    detail::for_each_case(to, guard, to.view(s.divisor), each, [&](Literal when, Int by) {
      if (by == 0) return to.clause({~when});
      Sum rest{dividend};
      rest.add(-by, result);
      detail::limit_remainder(to, when, dividend, rest, by);
    });
  }
};

/// `result = dividend / divisor`, rounded towards zero.
inline Quotient quotient(Expression dividend, Expression divisor, Expression result) {
  return {std::move(dividend), std::move(divisor), std::move(result)};
}
}  // namespace ladder
