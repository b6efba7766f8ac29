// From floating-point multipliers to an exact inequality.
//
// Any integer multiples of valid rows add up to a valid inequality. So the multipliers are scaled
// and rounded, and the sum is taken in integers: errors of the simplex cost strength, never truth.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/relax/row.hpp>
#include <utility>
#include <vector>

namespace ladder::detail::lp {

/// `sum of terms <= limit`, as a sum of multiples of rows.
class Combination {
 public:
  struct Multiple {
    std::size_t row;
    Int factor;  // Positive for the row's upper side, negative for its lower side.
  };

  /// Adds up the rows. The magnitudes of the coefficients add up to less than 2^61.
  void assign(const Sparse& multipliers, const std::vector<Row>& rows, std::size_t columns,
              Ticks& ticks) {
    terms_.clear();
    multiples_.clear();
    limit_ = 0;
    sums_.resize(columns);
    double norm = 0;
    for (const auto& [i, value] : multipliers)
      norm += std::abs(value) * static_cast<double>(rows[i].norm);
    if (!(norm > 1e-100 && norm < 1e100)) return;
    // A power of two keeps whole multipliers, and halves, exact.
    const double scale = std::ldexp(1.0, 58 - std::ilogb(norm));
    for (const auto& [i, value] : multipliers) {
      const Int factor = std::llround(value * scale);
      if (factor == 0) continue;
      multiples_.push_back({i, factor});
      limit_ += factor * (factor > 0 ? rows[i].ub : rows[i].lb);
      for (const auto& [column, coefficient] : rows[i].terms) {
        if (sums_[column] == 0) terms_.push_back({column, 0});
        sums_[column] += factor * coefficient;
      }
      ticks += 10 + 2 * rows[i].terms.size();
    }
    for (Addend& term : terms_) term.coefficient = std::exchange(sums_[term.column], 0);
    std::erase_if(terms_, [](const Addend& term) { return term.coefficient == 0; });
    ticks += 3 * terms_.size();
  }

  const std::vector<Addend>& terms() const { return terms_; }
  const std::vector<Multiple>& multiples() const { return multiples_; }

  /// The limit less the least value of the sum in the box. Negative if the box has no solution.
  Wide slack(const Box& box) const {
    Wide left = limit_;
    for (const auto& [j, a] : terms_) left -= Wide{a} * (a > 0 ? box[j].lb : box[j].ub);
    return left;
  }

 private:
  std::vector<Addend> terms_;
  std::vector<Multiple> multiples_;
  Wide limit_ = 0;
  std::vector<Int> sums_;  // By column; zero between calls.
};

}  // namespace ladder::detail::lp
