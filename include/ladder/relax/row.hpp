// Exact linear constraints over the columns of the relaxation.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/core/domain.hpp>
#include <ladder/core/sort.hpp>
#include <ladder/relax/sparse.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::detail::lp {

/// The most that the magnitudes of a row's coefficients may add up to. Values have 63 bits, so sums
/// of multiples of rows have room in 128.
inline constexpr Int max_norm = Int{1} << 44;

/// The bounds of each column.
using Box = std::vector<Range>;

struct Addend {
  std::size_t column;
  Int coefficient;

  bool operator==(const Addend&) const = default;
};

/// `lb <= sum of terms <= ub`. Both sides always hold: if the constraint has just one, the other
/// follows from the bounds of the columns.
struct Row {
  std::vector<Addend> terms;  // By rising column, with no common divisor; the first is positive.
  Wide lb = 0;
  Wide ub = 0;
  Int norm = 0;       // The sum of the coefficients' magnitudes.
  double length = 0;  // Their Euclidean norm.

  double activity(const std::vector<double>& point) const {
    double sum = 0;
    for (const Addend& term : terms)
      sum += static_cast<double>(term.coefficient) * point[term.column];
    return sum;
  }

  /// How far outside the point is; negative if it is inside.
  double distance(const std::vector<double>& point) const {
    const double sum = activity(point);
    return std::max(static_cast<double>(lb) - sum, sum - static_cast<double>(ub)) / length;
  }
};

/// A sum of multiples of columns and a constant, on its way to being a row.
class Form {
 public:
  void add(Wide coefficient, std::size_t column) {
    if (!admits(coefficient)) return;
    norm_ += magnitude(coefficient);
    terms_.push_back({column, static_cast<Int>(coefficient)});
  }

  /// Adds the constant `coefficient * value`.
  void shift(Wide coefficient, Int value) {
    if (admits(coefficient)) shift(coefficient * value);
  }
  void shift(Wide constant) {
    too_large_ = too_large_ || std::max(magnitude(constant), magnitude(constant_)) > Wide{1} << 110;
    if (!too_large_) constant_ += constant;
  }

  /// Says that a number was too large.
  void spoil() { too_large_ = true; }

  Form operator-() const {
    Form negated = *this;
    for (Addend& term : negated.terms_) term.coefficient = -term.coefficient;
    negated.constant_ = -constant_;
    return negated;
  }

  /// No less than the greatest value in the box, unless the numbers are too large for a row.
  Wide most(const Box& box) const {
    Wide sum = constant_;
    for (const auto& [j, a] : terms_) sum += Wide{a} * (a > 0 ? box[j].ub : box[j].lb);
    return sum;
  }

  /// The row `form <= 0`. None if its numbers are too large, or if the box alone decides it.
  std::optional<Row> at_most_zero(const Box& box) && {
    if (too_large_) return std::nullopt;
    merge(box);
    Int divisor = 0;
    for (const Addend& term : terms_) divisor = divisor == 1 ? 1 : gcd(term.coefficient, divisor);
    if (divisor == 0) return std::nullopt;
    Row row{std::move(terms_), 0, floor_div<Wide>(-constant_, divisor)};
    Wide most = 0;
    for (auto& [j, a] : row.terms) {
      a /= divisor;
      row.lb += Wide{a} * (a > 0 ? box[j].lb : box[j].ub);
      most += Wide{a} * (a > 0 ? box[j].ub : box[j].lb);
      row.norm += magnitude(a);
      row.length += static_cast<double>(a) * static_cast<double>(a);
    }
    if (most <= row.ub || row.lb > row.ub) return std::nullopt;
    row.length = std::sqrt(row.length);
    if (row.terms[0].coefficient < 0) {
      for (Addend& term : row.terms) term.coefficient = -term.coefficient;
      row.lb = -std::exchange(row.ub, -row.lb);
    }
    return row;
  }

 private:
  bool admits(Wide coefficient) {
    too_large_ = too_large_ || magnitude(coefficient) > max_norm - norm_;
    return !too_large_;
  }

  /// Leaves one term for each column that is not fixed.
  void merge(const Box& box) {
    sort(terms_, [](const Addend& a, const Addend& b) { return a.column < b.column; });
    std::size_t kept = 0;
    for (std::size_t i = 0; i < terms_.size();) {
      Addend total{terms_[i].column, 0};
      for (; i < terms_.size() && terms_[i].column == total.column; ++i) {
        total.coefficient += terms_[i].coefficient;
      }
      if (box[total.column].lb == box[total.column].ub) {
        constant_ += Wide{total.coefficient} * box[total.column].lb;
      } else if (total.coefficient != 0) {
        terms_[kept++] = total;
      }
    }
    terms_.resize(kept);
  }

  std::vector<Addend> terms_;
  Wide constant_ = 0;
  Wide norm_ = 0;
  bool too_large_ = false;
};

/// A column with the values 0 and 1, or one minus it.
struct Switch {
  std::size_t column;
  bool negated;

  std::size_t code() const { return 2 * column + (negated ? 1 : 0); }
  double value(const std::vector<double>& point) const {
    return negated ? 1 - point[column] : point[column];
  }
  void add_to(Form& form, Wide coefficient) const {
    form.add(negated ? -coefficient : coefficient, column);
    if (negated) form.shift(coefficient);
  }
};

}  // namespace ladder::detail::lp
