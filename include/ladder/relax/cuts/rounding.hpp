// Mixed-integer rounding, of one row or of a row of the tableau (Gomory's cut).
//
// Measure each variable from its nearest bound, so that none is negative. If `sum a x <= b` and
// `r = b mod d`, then integers also meet `sum f(a) x <= floor(b / d)`, where
// `f(a) = floor(a / d) + max(0, a mod d - r) / (d - r)`.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/relax/combination.hpp>
#include <optional>
#include <vector>

namespace ladder::detail::lp {

class Rounding {
 public:
  /// The rows hold throughout the box. `point` is what the cuts should cut off.
  Rounding(const std::vector<Row>& rows, const Box& box, const std::vector<double>& point,
           Ticks& ticks)
      : rows_(rows), box_(box), point_(point), ticks_(ticks) {}

  /// A cut from one side of a row: the upper if `sign` is 1, the lower if it is -1.
  std::optional<Row> of_row(const Row& row, Int sign) {
    load(row, sign);
    return cut(precision);
  }

  /// A cut from a sum of rows, in which the value of each row is one more integer variable.
  std::optional<Row> of_sum(const Combination& sum) {
    start(0);
    for (const Addend& term : sum.terms()) add_column(term.column, term.coefficient);
    Int finer = 1;
    for (const auto& [i, factor] : sum.multiples()) {
      const Row& row = rows_[i];
      add(box_.size() + i, -factor, row.lb, row.ub, row.activity(point_));
      ticks_ += row.terms.size();
      // Rounding down the multiple of a row weakens the cut by as much as the row is large.
      const Int typical = row.norm / static_cast<Int>(row.terms.size());
      while (row.lb < row.ub && finer < typical && finer < max_coefficient) finer *= 2;
    }
    return cut(precision * finer);
  }

 private:
  static constexpr Int precision = 2520;  // Fractions up to tenths stay exact.
  static constexpr Int max_coefficient = Int{1} << 16;
  static constexpr Wide max_bound = Wide{1} << 40;
  static constexpr std::size_t max_divisors = 6;
  static constexpr double least_fraction = 0.02;

  /// The distance of a column, or of a row's value, from one of its bounds.
  struct Part {
    std::size_t index;  // Rows count on from the last column.
    Int coefficient;
    Int bound;
    Int width;
    bool from_above;
    double value;
  };

  void start(Wide limit) {
    parts_.clear();
    limit_ = limit;
    usable_ = true;
  }

  void load(const Row& row, Int sign) {
    start(sign > 0 ? row.ub : -row.lb);
    for (const Addend& term : row.terms) add_column(term.column, sign * term.coefficient);
  }

  void add_column(std::size_t j, Int coefficient) {
    add(j, coefficient, box_[j].lb, box_[j].ub, point_[j]);
  }

  void add(std::size_t index, Int coefficient, Wide lb, Wide ub, double value) {
    const double above = static_cast<double>(ub) - value;
    const double below = value - static_cast<double>(lb);
    const bool from_above = above < below;
    const Wide bound = from_above ? ub : lb;
    ticks_ += 10;
    usable_ = usable_ && magnitude(bound) < max_bound;
    if (!usable_) return;
    limit_ -= coefficient * bound;
    if (lb == ub) return;
    parts_.push_back({index, from_above ? -coefficient : coefficient, static_cast<Int>(bound),
                      saturate(ub - lb), from_above, std::min(above, below)});
  }

  std::optional<Row> cut(Int scale) {
    const Int divisor = usable_ ? best_divisor() : 0;
    if (divisor == 0) return std::nullopt;
    auto row = round(divisor, scale);
    if (!row) return row;
    // Small coefficients keep the simplex, and the cuts that build on this one, precise.
    Int largest = 0;
    for (const Addend& term : row->terms) largest = std::max(largest, magnitude(term.coefficient));
    if (largest <= max_coefficient) return row;
    load(*row, row->activity(point_) > static_cast<double>(row->ub) ? 1 : -1);
    return usable_ ? round(ceil_div(largest, max_coefficient), 1) : std::nullopt;
  }

  /// Tries the coefficients of the variables between their bounds, then parts of the best one.
  Int best_divisor() {
    Int largest = 0;
    for (const Part& part : parts_) largest = std::max(largest, magnitude(part.coefficient));
    std::vector<Int> tried;
    Int best = 0;
    double deepest = 1e-4;
    const auto attempt = [&](Int divisor) {
      if (divisor < 2 || std::count(tried.begin(), tried.end(), divisor) > 0) return;
      tried.push_back(divisor);
      const double reached = depth(divisor);
      if (reached > deepest) best = divisor;
      deepest = std::max(deepest, reached);
    };
    for (const Part& part : parts_) {
      const Int size = magnitude(part.coefficient);
      if (part.value > 1e-4 && size > largest >> 20 && tried.size() < max_divisors) attempt(size);
    }
    const Int whole = best;
    for (const Int share : {2, 4, 8}) attempt(whole / share);
    return best;
  }

  /// An estimate of the distance by which the cut for this divisor cuts the point off.
  double depth(Int divisor) {
    const auto d = static_cast<double>(divisor);
    const Wide whole = floor_div<Wide>(limit_, divisor);
    const double rest = static_cast<double>(limit_ - whole * divisor) / d;
    if (rest < least_fraction || rest > 1 - least_fraction) return 0;
    double excess = -static_cast<double>(whole);
    double norm = 1e-9;
    for (const Part& part : parts_) {
      const double a = static_cast<double>(part.coefficient) / d;
      const double rounded = std::floor(a) + std::max(0.0, a - std::floor(a) - rest) / (1 - rest);
      excess += rounded * part.value;
      norm += rounded * rounded;
    }
    ticks_ += 8 * parts_.size();
    return excess / std::sqrt(norm);
  }

  /// The cut times `scale`, with whole coefficients. Rounding one down is always valid. So is
  /// rounding some up, while that adds less than 1 to the sum: it undoes the multipliers' noise.
  std::optional<Row> round(Int divisor, Int scale) {
    const Wide whole = floor_div<Wide>(limit_, divisor);
    if (magnitude(whole) > max_bound) return std::nullopt;
    const auto rest = static_cast<Int>(limit_ - whole * divisor);
    const Int denominator = divisor - rest;
    Wide allowance = denominator - 1;
    Form form;
    form.shift(-whole * scale);
    for (const Part& part : parts_) {
      const Int times = floor_div(part.coefficient, divisor);
      const Wide over = Wide{scale} * std::max<Int>(0, part.coefficient - times * divisor - rest);
      Wide rounded = Wide{scale} * times + over / denominator;
      const Wide added = (denominator - over % denominator) * part.width;
      if (added <= allowance / 16) {
        allowance -= added;
        ++rounded;
      }
      if (magnitude(rounded) > max_norm) return std::nullopt;
      if (rounded != 0) expand(form, part, part.from_above ? -rounded : rounded);
    }
    ticks_ += 60 * parts_.size();
    return std::move(form).at_most_zero(box_);
  }

  void expand(Form& form, const Part& part, Wide factor) {
    form.shift(-factor, part.bound);
    if (part.index < box_.size()) return form.add(factor, part.index);
    const Row& row = rows_[part.index - box_.size()];
    for (const Addend& term : row.terms) form.add(factor * term.coefficient, term.column);
    ticks_ += 40 * row.terms.size();
  }

  const std::vector<Row>& rows_;
  const Box& box_;
  const std::vector<double>& point_;
  Ticks& ticks_;
  std::vector<Part> parts_;
  Wide limit_ = 0;
  bool usable_ = true;  // Whether all numbers are small enough.
};

}  // namespace ladder::detail::lp
