// Linear sums over the engine's variables, on their way to the normal form.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <ladder/core/sort.hpp>
#include <ladder/core/view.hpp>
#include <utility>
#include <vector>

namespace ladder {

/// A positive multiple of a signed variable.
struct Summand {
  Int coefficient;    ///< Positive.
  Variable variable;  ///< Negated for a falling term.
};

/// A sum of views and a constant.
struct Sum {
  /// Zero.
  Sum() = default;
  /// The sum of the views, plus `shift`.
  Sum(std::initializer_list<View<>> views, Wide shift = 0) : constant(shift) {
    for (const View<>& view : views) add(1, view);
  }

  /// Adds `factor * view`. Requires `factor != 0`.
  void add(Int factor, const View<>& view) {
    constant += Wide{factor} * view.offset();
    terms.push_back({detail::checked_multiply(detail::magnitude(factor), view.scale()),
                     factor < 0 ? -view.variable() : view.variable()});
  }

  /// The negation.
  friend Sum operator-(Sum sum) {
    for (Summand& term : sum.terms) term.variable = -term.variable;
    sum.constant = -sum.constant;
    return sum;
  }
  /// The shifted sum.
  friend Sum operator+(Sum sum, Wide shift) {
    sum.constant += shift;
    return sum;
  }

  /// Leaves one term for each variable that is not fixed.
  template <class Bounds>
  void simplify(const Bounds& bounds) {
    detail::sort(terms, [](Summand a, Summand b) { return a.variable < b.variable; });
    std::size_t kept = 0;
    for (std::size_t i = 0; i < terms.size();) {
      const Variable plain = Variable::positive(terms[i].variable.index());
      Wide total = 0;
      for (; i < terms.size() && terms[i].variable.index() == plain.index(); ++i) {
        total += terms[i].variable.negated() ? -terms[i].coefficient : terms[i].coefficient;
      }
      if (bounds.is_fixed(plain)) {
        constant += total * bounds.lb(plain);
      } else if (total != 0) {
        terms[kept++] = {detail::narrow(detail::magnitude(total)), total < 0 ? -plain : plain};
      }
    }
    terms.resize(kept);
  }

  /// The least and the greatest value.
  template <class Bounds>
  std::pair<Wide, Wide> range(const Bounds& bounds) const {
    std::pair extremes(constant, constant);
    for (const Summand& term : terms) {
      extremes.first += Wide{term.coefficient} * bounds.lb(term.variable);
      extremes.second += Wide{term.coefficient} * bounds.ub(term.variable);
    }
    return extremes;
  }

  /// The greatest common divisor of the coefficients; 1 if there are none.
  Int divisor() const {
    Int common = 0;
    for (const Summand& term : terms) common = detail::gcd(term.coefficient, common);
    return std::max<Int>(common, 1);
  }

  std::vector<Summand> terms;  ///< The multiples of variables.
  Wide constant = 0;           ///< The rest.
};

}  // namespace ladder
