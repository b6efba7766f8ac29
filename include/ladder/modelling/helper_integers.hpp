// One integer for each function of given operands.
//
// A definition never restricts the operands: where the function is undefined, the helper takes a
// fixed value, and a Boolean tells the statement around it to be false.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <ladder/constraints/element.hpp>
#include <ladder/constraints/maximum.hpp>
#include <ladder/constraints/product.hpp>
#include <ladder/constraints/quotient.hpp>
#include <ladder/constraints/remainder.hpp>
#include <ladder/modelling/polarity.hpp>
#include <string>
#include <utility>
#include <vector>

namespace ladder::detail::flat {

/// Members take expressions with merged terms, and return such.
class HelperIntegers {
 public:
  HelperIntegers(HelperBooleans& booleans, Polarity& polarity)
      : booleans_(&booleans), polarity_(&polarity) {}

  /// A variable that equals `sum`.
  Expression copy(const Expression& sum) {
    const Range range = model().range(sum);
    return result_of(Linear{-sum, Relation::equal}, {range.lb, range.ub});
  }

  Expression product(Expression a, Expression b) {
    if (precedes(b, a)) std::swap(a, b);
    if (a.terms().empty()) return a.constant() * std::move(b);
    const Range x = model().range(a);
    const Range y = model().range(b);
    if (is_boolean(a) && is_boolean(b)) return booleans_->both(test(a == 1), test(b == 1));
    Hull hull;
    for (const Int p : {x.lb, x.ub}) {
      for (const Int q : {y.lb, y.ub}) hull.add(Wide{p} * q);
    }
    const bool is_square = !precedes(a, b);
    if (is_square) hull.least = std::max<Wide>(hull.least, 0);
    return result_of(Product{std::move(a), std::move(b), {}}, hull.domain("a product"));
  }

  Flat quotient(const Expression& a, const Expression& b) {
    const Boolean defined = test(b != 0);
    if (defined.same_as(!Boolean())) return {defined};
    if (a.terms().empty() && b.terms().empty()) return {defined, a.constant() / b.constant()};
    const Range x = model().range(a);
    const Range y = model().range(b);
    Hull hull;
    for (const Int divisor : {y.lb, Int{-1}, Int{1}, y.ub}) {
      if (divisor == 0 || divisor < y.lb || divisor > y.ub) continue;
      for (const Int dividend : {x.lb, x.ub}) hull.add(dividend / divisor);
    }
    return {defined, result_of(Quotient{a, b, {}}, hull.domain("a quotient"), defined)};
  }

  Flat remainder(const Expression& a, const Expression& b) {
    const Boolean defined = test(b != 0);
    if (defined.same_as(!Boolean())) return {defined};
    if (a.terms().empty() && b.terms().empty()) return {defined, a.constant() % b.constant()};
    const Range x = model().range(a);
    const Int most = std::max<Int>(reach(b) - 1, 0);
    const Domain values(std::clamp<Int>(x.lb, -most, 0), std::clamp<Int>(x.ub, 0, most));
    return {defined, result_of(Remainder{a, b, {}}, values, defined)};
  }

  Expression absolute(Expression a) {
    if (!a.terms().empty() && a.terms()[0].coefficient < 0) a *= -1;
    const Range x = model().range(a);
    if (x.lb >= 0 || x.ub <= 0) return x.lb >= 0 ? a : -a;
    return result_of(Absolute{std::move(a), {}}, {0, std::max(-x.lb, x.ub)});
  }

  Flat maximum(Expressions values) {
    if (values.empty()) return {!Boolean()};
    Range range{min_value, min_value};
    for (const Expression& value : values) {
      const Range each = model().range(value);
      range = {std::max(range.lb, each.lb), std::max(range.ub, each.ub)};
    }
    if (values.size() == 1) return {{}, std::move(values[0])};
    std::sort(values.begin(), values.end(), precedes);
    return {{}, result_of(Maximum{std::move(values), {}}, {range.lb, range.ub})};
  }

  Flat element(Expressions values, const Expression& index) {
    const Domain places(0, static_cast<Int>(values.size()) - 1);
    const Boolean defined = test(member(index, places));
    const Range wanted = model().range(index);
    const Domain reached = places.intersect({wanted.lb, wanted.ub});
    if (reached.empty()) return {!Boolean()};
    const auto at = [&](Int place) -> Expression& {
      return values[static_cast<std::size_t>(place)];
    };
    if (reached.size() == 1) return {defined, std::move(at(reached.lb()))};
    std::vector<Range> ranges;
    reached.for_each([&](Int place) { ranges.push_back(model().range(at(place))); });
    return {defined,
            result_of(Element{std::move(values), index, {}}, Domain(std::move(ranges)), defined)};
  }

  Expression choice(Boolean condition, Expression then, Expression otherwise) {
    if (then.terms().empty() && otherwise.terms().empty())
      return (then - otherwise).constant() * condition + otherwise;
    return element({std::move(otherwise), std::move(then)}, condition).value;
  }

  Flat power(const Expression& base, const Expression& exponent) {
    const Range exponents = model().range(exponent);
    const Boolean negative = test(exponent < 0);
    const Boolean zero = exponents.lb < 0 || reach(base) <= 1 ? test(base == 0) : !Boolean();
    // The powers of -1, 0 and 1 depend only on whether the exponent is zero, odd or even.
    const auto of_unit = [&] {
      return choice(test(remainder(exponent, 2).value == 0), absolute(base), base);
    };
    Expression value;
    if (exponents.lb == exponents.ub) {
      value = power(base, std::max<Int>(exponents.lb, 0));
    } else if (reach(base) <= 1) {
      value = choice(test(exponent == 0), 1, of_unit());
    } else {
      Expressions powers{1};
      for (Int e = 1; e <= exponents.ub; ++e) powers.push_back(power(base, e));
      value = element(std::move(powers), exponent).value;
    }
    if (exponents.lb < 0)
      value = choice(negative, choice(test(member(base, {-1, 1})), of_unit(), 0), value);
    return {!booleans_->both(negative, zero), std::move(value)};
  }

 private:
  struct Hull {
    void add(Wide value) {
      least = std::min(least, value);
      most = std::max(most, value);
    }
    Domain domain(const std::string& what) const {
      if (least > most) return {};
      if (std::max(-least, most) <= max_operand) return {narrow(least), narrow(most)};
      throw OverflowError("overflow: " + what + " can reach " +
                          to_string(most > max_operand ? most : least) +
                          ", but the magnitude of a function is limited to 2^60");
    }
    Wide least = Wide{1} << 126;
    Wide most = -least;
  };

  Model& model() const { return booleans_->model(); }
  Boolean test(RuledStatement statement) { return booleans_->of(std::move(statement)); }

  Int reach(const Expression& a) const {
    const Range range = model().range(a);
    return std::max(-range.lb, range.ub);
  }

  bool is_boolean(const Expression& a) const {
    return a.terms().size() == 1 && model().range(a) == Range{0, 1};
  }

  /// Any total order will do that puts constants first.
  static bool precedes(const Expression& a, const Expression& b) {
    const auto [p, q] = std::ranges::mismatch(a.terms(), b.terms());
    if (p == a.terms().end()) return q != b.terms().end() || a.constant() < b.constant();
    if (q == b.terms().end()) return false;
    return p->variable != q->variable ? p->variable < q->variable : p->coefficient < q->coefficient;
  }

  /// By squaring. The powers on the way are shared like any product.
  Expression power(Expression base, Int exponent) {
    Expression result = 1;
    for (; exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) result = product(std::move(result), base);
      if (exponent > 1) base = product(base, base);
    }
    return result;
  }

  static Expression& result_in(Linear& equation) { return equation.sum; }
  static Expression& result_in(auto& function) { return function.result; }

  /// The variable that makes `function` true when it is added to its result.
  template <class Kind>
  Expression result_of(Kind function, const Domain& values, Boolean defined = {}) {
    if (values.size() == 1) return values.lb();
    RuledStatement statement = std::move(function);
    const Key key = operand_key(for_function, statement);
    if (const std::uint32_t known = booleans_->table().find(key)) return model().integer_at(known);
    const Integer made = model().integer(values);
    model().mark_helper(made);
    booleans_->table().insert(key, made.index());
    result_in(std::get<Kind>(statement)) += made;
    polarity_->define(implies(defined, std::move(statement)));
    if (!defined.is_constant()) polarity_->define(implies(!defined, made == values.lb()));
    polarity_->rely_on_both(defined);
    return made;
  }

  HelperBooleans* booleans_;
  Polarity* polarity_;
};

}  // namespace ladder::detail::flat
