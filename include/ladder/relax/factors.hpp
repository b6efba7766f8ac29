// The inverse of a basis, as two triangular factors and the pivots made since.
#pragma once

#include <cmath>
#include <ladder/relax/elimination.hpp>
#include <vector>

namespace ladder::detail::lp {

/// Solves systems with a square matrix `B`. Each column of `B` takes the place of its pivot row, so
/// no vector is ever permuted.
class Factors {
 public:
  /// `B` has a unit column for each row marked in `has_unit`, and as many of `columns` as are
  /// independent. Further unit columns make it regular. Returns the place of each column, or
  /// `none`.
  std::vector<std::size_t> factorise(const std::vector<bool>& has_unit,
                                     const std::vector<const Sparse*>& columns, Ticks& ticks) {
    const Ticks start = ticks;
    const std::size_t size = has_unit.size();
    cells_.clear();
    rest_.reset(size, columns.size());
    for (std::size_t j = 0; j < columns.size(); ++j) {
      for (const auto& [row, value] : *columns[j]) {
        has_unit[row] ? cells_.push_back({row, j, value}) : rest_.add({row, j, value});
      }
      ticks += 30 + 8 * columns[j]->size();
    }
    std::vector<std::size_t> places = eliminate(columns.size(), ticks);
    std::erase_if(cells_, [&](const Cell& cell) { return places[cell.column] == none; });
    for (Cell& cell : cells_) cell.column = places[cell.column];
    upper_rows_.assign(cells_, size, &Cell::row, &Cell::column);
    upper_columns_.assign(cells_, size, &Cell::column, &Cell::row);
    units_.clear();
    for (std::size_t row = 0; row < size; ++row) {
      if (has_unit[row] && !upper_rows_[row].empty()) units_.push_back(row);
    }
    updates_.clear();
    update_pivots_.clear();
    ticks += 10 * size + 6 * cells_.size();
    price_ = ticks - start;
    overhead_ = 0;
    return places;
  }

  /// Replaces `x` by the solution of `B y = x`.
  void solve(std::vector<double>& x, Ticks& ticks) const {
    for (std::size_t k = 0; k < lower_rows_.size(); ++k) {
      spread(x, {lower_rows_[k], 1}, lower_[k], ticks);
    }
    for (std::size_t k = pivots_.size(); k-- > 0;) {
      spread(x, pivots_[k], upper_columns_[pivots_[k].index], ticks);
    }
    for (std::size_t k = 0; k < update_pivots_.size(); ++k) {
      spread(x, update_pivots_[k], updates_[k], ticks);
    }
    ticks += lower_rows_.size() + pivots_.size();
  }

  /// Replaces `x` by the solution of `y B = x`.
  void solve_transposed(std::vector<double>& x, Ticks& ticks) const {
    for (std::size_t k = update_pivots_.size(); k-- > 0;) {
      const auto [place, inverse] = update_pivots_[k];
      x[place] = (x[place] - dot(x, updates_[k])) * inverse;
    }
    for (const std::size_t row : units_) spread(x, {row, 1}, upper_rows_[row], ticks);
    for (const Entry& pivot : pivots_) spread(x, pivot, upper_rows_[pivot.index], ticks);
    for (std::size_t k = lower_rows_.size(); k-- > 0;) x[lower_rows_[k]] -= dot(x, lower_[k]);
    ticks += updates_.entry_count() + units_.size() + pivots_.size() + lower_.entry_count();
  }

  /// Puts a new column at `place`. `solved` holds the nonzeros of what `solve` made of it.
  void replace(std::size_t place, const Sparse& solved) {
    for (const Entry& entry : solved) {
      entry.index == place ? update_pivots_.push_back({place, 1 / entry.value})
                           : updates_.add(entry);
    }
    updates_.close();
    overhead_ += updates_.entry_count();
  }

  bool is_fresh() const { return update_pivots_.empty(); }
  /// Whether the updates have cost more time than new factors would, or too much precision.
  bool is_worn() const { return overhead_ > price_ || update_pivots_.size() >= max_updates; }

 private:
  static constexpr std::size_t max_updates = 100;
  static constexpr double negligible = 1e-13;

  /// One step of a triangular solve. `pivot` holds the inverse of the diagonal.
  static void spread(std::vector<double>& x, Entry pivot, std::span<const Entry> others,
                     Ticks& ticks) {
    double& value = x[pivot.index];
    if (std::abs(value) < negligible) {
      value = 0;
      return;
    }
    value *= pivot.value;
    subtract(x, value, others);
    ticks += 4 + others.size();
  }

  std::vector<std::size_t> eliminate(std::size_t columns, Ticks& ticks) {
    std::vector<std::size_t> places(columns, none);
    pivots_.clear();
    lower_.clear();
    lower_rows_.clear();
    Sparse multiples;
    while (const auto pivot = rest_.choose(ticks)) {
      rest_.eliminate(*pivot, multiples, cells_, ticks);
      places[pivot->column] = pivot->row;
      pivots_.push_back({pivot->row, 1 / pivot->value});
      if (multiples.empty()) continue;
      for (const Entry& entry : multiples) lower_.add(entry);
      lower_.close();
      lower_rows_.push_back(pivot->row);
    }
    return places;
  }

  Elimination rest_;
  std::vector<Cell> cells_;  // The upper factor, less its diagonal.
  SparseList upper_rows_;
  SparseList upper_columns_;
  Sparse pivots_;                   // In order of elimination, inverted.
  std::vector<std::size_t> units_;  // The rows of unit columns that have other entries.
  SparseList lower_;
  std::vector<std::size_t> lower_rows_;
  SparseList updates_;
  Sparse update_pivots_;  // Inverted.
  Ticks price_ = 0;
  Ticks overhead_ = 0;
};

}  // namespace ladder::detail::lp
