// The dual simplex method, which resumes from its last basis whatever has changed.
//
// Each step takes a basic variable that is out of bounds, by steepest edge, and makes it nonbasic.
// The objective only rises on the way, so even an unfinished solve gives a bound. Nothing here is
// trusted: the results are multipliers, which the caller turns into an exact inequality.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/core/random.hpp>
#include <ladder/relax/basis.hpp>
#include <ladder/relax/ratio_test.hpp>
#include <utility>
#include <vector>

namespace ladder::detail::lp {

/// Minimises one column. All arguments and results are in the caller's units; inside, columns and
/// rows are scaled to entries near 1.
class Simplex {
 public:
  enum class Outcome { optimal, infeasible, cut_off, unfinished };

  /// One unit inside is `units[j]` of column `j`. `objective` may be `none`.
  Simplex(std::vector<double> units, std::size_t objective)
      : basis_(units.size()), units_(std::move(units)), objective_(objective) {
    // Without small costs of their own, most columns would tie in every ratio test.
    Random random;
    for (Basis::Unknown& x : basis_.unknowns) {
      x.cost = perturbation * (1 + static_cast<double>(random.below(1 << 20)) / (1 << 20));
    }
    if (objective != none) basis_.unknowns[objective].cost = 1;
  }

  void set_bounds(std::size_t column, double lb, double ub) {
    Basis::Unknown& x = basis_.unknowns[column];
    x.lb = lb / units_[column];
    x.ub = ub / units_[column];
    if (!x.is_basic()) basis_.seat(column);
  }

  /// Adds `lb <= row <= ub`. Requires a nonzero entry, and no column twice.
  void add_row(Sparse row, double lb, double ub) {
    double largest = 0;
    for (Entry& entry : row)
      largest = std::max(largest, std::abs(entry.value *= units_[entry.index]));
    for (Entry& entry : row) entry.value /= largest;
    row_units_.push_back(largest);
    basis_.add_row(std::move(row), lb / largest, ub / largest);
  }

  /// The other rows move up.
  void remove_rows(const std::vector<bool>& removed) {
    basis_.remove_rows(removed);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < removed.size(); ++i) {
      if (!removed[i]) row_units_[kept++] = row_units_[i];
    }
    row_units_.resize(kept);
  }

  /// Stops early once the objective is above `cutoff`, or `ticks()` has reached `deadline`.
  Outcome solve(double cutoff, Ticks deadline) {
    for (;;) {
      if (basis_.stale || basis_.factors.is_worn()) basis_.refresh();
      basis_.follow_moves();
      if (objective_ != none && is_basic(objective_) && value(objective_) > cutoff)
        return Outcome::cut_off;
      leaving_ = choose_leaving();
      if (leaving_ == none) return Outcome::optimal;
      if (ticks() >= deadline) return Outcome::unfinished;
      if (!step()) return Outcome::infeasible;
    }
  }

  double value(std::size_t column) const { return basis_.unknowns[column].value * units_[column]; }
  double activity(std::size_t row) const {
    return -basis_.unknowns[basis_.slack(row)].value * row_units_[row];
  }
  bool is_basic(std::size_t column) const { return basis_.unknowns[column].is_basic(); }
  /// Whether the solution would be the same without the row.
  bool is_loose(std::size_t row) const { return is_basic(basis_.slack(row)); }
  /// Whether any row has the column.
  bool is_used(std::size_t column) const { return !basis_.columns[column].empty(); }

  /// After `solve`: the multiples of rows whose sum bounds a basic column from below, and has no
  /// other basic column.
  const Sparse& multipliers_for(std::size_t column) {
    return multipliers(basis_.unknowns[column].place, -1);
  }
  /// After `infeasible`: the multiples of rows whose sum cannot hold.
  const Sparse& refutation() {
    const Basis::Unknown& x = basis_.unknowns[basis_.basic[leaving_]];
    return multipliers(leaving_, x.value > x.ub ? -1 : 1);
  }

  Ticks ticks() const { return basis_.ticks; }
  std::uint64_t steps() const { return steps_; }

 private:
  static constexpr double perturbation = 2e-7;
  static constexpr double primal_tolerance = 1e-7;
  static constexpr double least_pivot = 1e-8;
  static constexpr double negligible = 1e-12;
  static constexpr double least_weight = 1e-4;

  const Sparse& multipliers(std::size_t place, double sign) {
    basis_.invert_row(place, inverse_row_);
    collect(inverse_row_, nonzeros_);
    for (Entry& entry : nonzeros_) entry.value *= sign / row_units_[entry.index];
    return nonzeros_;
  }

  void collect(const std::vector<double>& dense, Sparse& sparse) {
    sparse.clear();
    for (std::size_t i = 0; i < dense.size(); ++i) {
      if (std::abs(dense[i]) > negligible) sparse.push_back({i, dense[i]});
    }
    basis_.ticks += dense.size() + 3 * sparse.size();
  }

  std::size_t choose_leaving() {
    std::size_t best = none;
    double steepest = 0;
    for (std::size_t place = 0; place < basis_.basic.size(); ++place) {
      const Basis::Unknown& x = basis_.unknowns[basis_.basic[place]];
      const double excess = std::max(x.lb - x.value, x.value - x.ub);
      if (excess <= primal_tolerance || excess * excess <= steepest * x.weight) continue;
      steepest = excess * excess / x.weight;
      best = place;
    }
    basis_.ticks += 40 + 2 * basis_.basic.size();
    return best;
  }

  /// The leaving row of the tableau, over the nonbasic variables.
  void compute_row() {
    basis_.invert_row(leaving_, inverse_row_);
    collect(inverse_row_, nonzeros_);
    sums_.resize(units_.size());
    row_.clear();
    for (const auto& [i, multiple] : nonzeros_) {
      for (const auto& [j, entry] : basis_.rows[i]) {
        if (sums_[j] == 0) row_.push_back({j, 0});
        sums_[j] += multiple * entry;
      }
      basis_.ticks += 2 * basis_.rows[i].size();
    }
    basis_.ticks += 5 * row_.size();
    for (Entry& entry : row_) entry.value = std::exchange(sums_[entry.index], 0);
    for (const auto& [i, multiple] : nonzeros_) row_.push_back({basis_.slack(i), multiple});
    std::erase_if(row_, [&](const Entry& entry) {
      return std::abs(entry.value) <= negligible || is_basic(entry.index);
    });
  }

  /// `direction` is 1 if the leaving variable has to fall, and -1 if it has to rise.
  std::size_t choose_entering(double direction, double excess) {
    ratios_.clear();
    for (const auto& [j, entry] : row_) {
      const Basis::Unknown& x = basis_.unknowns[j];
      const double side = x.at_ub ? -1 : 1;
      const double pivot = side * direction * entry;
      if (pivot < least_pivot || x.lb == x.ub) continue;
      ratios_.add({j, std::max(0.0, side * x.reduced_cost) / pivot, pivot, x.ub - x.lb});
    }
    basis_.ticks += 4 * row_.size();
    return ratios_.choose(excess - primal_tolerance / 2, basis_.ticks);
  }

  /// Returns false if the leaving variable cannot be brought within its bounds.
  bool step() {
    ++steps_;
    Basis::Unknown& leaving = basis_.unknowns[basis_.basic[leaving_]];
    const bool falls = leaving.value > leaving.ub;
    const double target = falls ? leaving.ub : leaving.lb;
    compute_row();
    const std::size_t j = choose_entering(falls ? 1 : -1, std::abs(leaving.value - target));
    if (j == none) return false;

    dense_.assign(basis_.rows.size(), 0);
    basis_.subtract_column(dense_, -1, j);
    basis_.factors.solve(dense_, basis_.ticks);
    const double pivot = dense_[leaving_];
    if (!agrees_with_row(j, pivot)) {
      // Fresh factors may do better. If they were fresh, another row gets its turn first.
      if (basis_.factors.is_fresh()) leaving.weight *= 1e3;
      basis_.stale = true;
      return true;
    }
    for (const RatioTest::Candidate& flipped : ratios_.flipped()) {
      basis_.unknowns[flipped.variable].at_ub ^= true;
      basis_.move(flipped.variable);
    }
    basis_.follow_moves();

    Basis::Unknown& entering = basis_.unknowns[j];
    if ((entering.reduced_cost < 0) != entering.at_ub) entering.reduced_cost = 0;
    const double dual_step = entering.reduced_cost / pivot;
    for (const Entry& entry : row_)
      basis_.unknowns[entry.index].reduced_cost -= dual_step * entry.value;
    entering.reduced_cost = 0;
    leaving.reduced_cost = -dual_step;

    const double primal_step = (leaving.value - target) / pivot;
    entering.weight = update_basic_variables(primal_step, pivot);
    entering.value += primal_step;
    entering.place = leaving_;
    leaving.value = target;
    leaving.at_ub = falls;
    leaving.place = none;
    basis_.basic[leaving_] = j;
    basis_.factors.replace(leaving_, column_);
    return true;
  }

  /// The pivot is computed twice, by row and by column, and the difference shows rounding errors.
  bool agrees_with_row(std::size_t entering, double pivot) const {
    const auto same = [&](const Entry& entry) { return entry.index == entering; };
    const double by_row = std::find_if(row_.begin(), row_.end(), same)->value;
    return std::abs(pivot - by_row) <= 1e-5 * std::abs(by_row);
  }

  /// Updates values and steepest-edge weights. Returns the weight of the entering variable.
  double update_basic_variables(double primal_step, double pivot) {
    double norm = 0;
    for (const Entry& entry : nonzeros_) norm += entry.value * entry.value;
    basis_.factors.solve(inverse_row_, basis_.ticks);
    collect(dense_, column_);
    for (const auto& [place, entry] : column_) {
      Basis::Unknown& x = basis_.unknowns[basis_.basic[place]];
      const double ratio = entry / pivot;
      x.value -= primal_step * entry;
      x.weight =
          std::max(least_weight, x.weight + ratio * (ratio * norm - 2 * inverse_row_[place]));
    }
    basis_.ticks += 100 + 5 * column_.size();
    return std::max(least_weight, norm / (pivot * pivot));
  }

  Basis basis_;
  RatioTest ratios_;
  std::vector<double> units_;      // By column.
  std::vector<double> row_units_;  // By row.
  std::size_t objective_;
  std::size_t leaving_ = none;  // A place in the basis.
  std::uint64_t steps_ = 0;

  std::vector<double> inverse_row_;
  Sparse nonzeros_;  // Of `inverse_row_`.
  Sparse row_;       // Of the tableau.
  Sparse column_;    // Of the tableau.
  std::vector<double> dense_;
  std::vector<double> sums_;  // By column; zero between steps.
};

}  // namespace ladder::detail::lp
