// Gaussian elimination that keeps a sparse matrix sparse.
//
// Bases of combinatorial problems are nearly triangular, so most pivots are alone in their column
// or row and cost nothing. The rest follow Markowitz's rule: of the entries that are large enough,
// the one whose row and column are shortest.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/relax/sparse.hpp>
#include <optional>
#include <vector>

namespace ladder::detail::lp {

/// The part of a matrix that has no pivot yet.
class Elimination {
 public:
  /// Starts on a matrix of zeros.
  void reset(std::size_t rows, std::size_t columns) {
    if (rows_.size() < rows) rows_.resize(rows);
    if (columns_.size() < columns) columns_.resize(columns);
    for (std::size_t i = 0; i < rows; ++i) rows_[i].clear();
    row_sizes_.assign(rows, 0);
    places_.assign(rows, none);
    open_.resize(columns);
    for (std::size_t j = 0; j < columns; ++j) columns_[open_[j] = j].clear();
    short_columns_ = open_;
    short_rows_.resize(rows);
    for (std::size_t i = 0; i < rows; ++i) short_rows_[i] = i;
  }

  void add(Cell cell) {
    columns_[cell.column].push_back({cell.row, cell.value});
    rows_[cell.row].push_back(cell.column);
    ++row_sizes_[cell.row];
  }

  /// The next pivot; none if all that is left is as good as zero.
  std::optional<Cell> choose(Ticks& ticks) {
    while (!short_columns_.empty()) {
      const std::size_t column = pop(short_columns_);
      if (columns_[column].size() != 1) continue;
      if (const auto pivot = best_in(column)) return pivot;
    }
    while (!short_rows_.empty()) {
      const std::size_t row = pop(short_rows_);
      if (row_sizes_[row] != 1) continue;
      for (const std::size_t column : rows_[row]) {
        const auto pivot = best_in(column);
        if (pivot && row_sizes_[pivot->row] == 1) return pivot;
      }
    }
    return search(ticks);
  }

  /// Removes the pivot's row and column. The multiples of the row that were subtracted go to
  /// `lower`, and the rest of the row to `upper`.
  void eliminate(Cell pivot, Sparse& lower, std::vector<Cell>& upper, Ticks& ticks) {
    lower.clear();
    for (const Entry& entry : columns_[pivot.column]) {
      if (--row_sizes_[entry.index] == 1) short_rows_.push_back(entry.index);
      if (entry.index != pivot.row) lower.push_back({entry.index, entry.value / pivot.value});
    }
    columns_[pivot.column].clear();
    for (const std::size_t j : rows_[pivot.row]) {
      Sparse& column = columns_[j];
      if (column.empty()) continue;
      Entry* found = column.data();
      while (found->index != pivot.row) ++found;
      const double factor = found->value;
      *found = column.back();
      column.pop_back();
      upper.push_back({pivot.row, j, factor});
      if (!lower.empty()) update(j, factor, lower);
      if (column.size() == 1) short_columns_.push_back(j);
      ticks += 8 + 2 * (column.size() + lower.size());
    }
    row_sizes_[pivot.row] = 0;
  }

 private:
  static constexpr double least_pivot = 1e-9;
  static constexpr double least_share = 0.05;  // Of the largest entry in the pivot's column.
  static constexpr int columns_searched = 4;

  static std::size_t pop(std::vector<std::size_t>& stack) {
    const std::size_t top = stack.back();
    stack.pop_back();
    return top;
  }

  std::optional<Cell> best_in(std::size_t column) const {
    double largest = 0;
    for (const Entry& entry : columns_[column]) largest = std::max(largest, std::abs(entry.value));
    std::optional<Cell> best;
    for (const auto& [row, value] : columns_[column]) {
      if (std::abs(value) < std::max(least_share * largest, least_pivot)) continue;
      if (!best || row_sizes_[row] < row_sizes_[best->row]) best = {row, column, value};
    }
    return best;
  }

  std::optional<Cell> search(Ticks& ticks) {
    std::erase_if(open_, [&](std::size_t column) { return columns_[column].empty(); });
    ticks += 3 * open_.size();
    std::optional<Cell> best;
    std::size_t least_fill = none;
    std::size_t shortest = none;
    int ties = 0;
    for (const std::size_t column : open_) {
      const std::size_t size = columns_[column].size();
      if (size > shortest || (size == shortest && ++ties >= columns_searched)) continue;
      const auto pivot = best_in(column);
      if (!pivot) continue;
      if (size < shortest) ties = 0;
      shortest = size;
      const std::size_t fill = (size - 1) * (row_sizes_[pivot->row] - 1);
      if (fill < least_fill) best = pivot;
      least_fill = std::min(least_fill, fill);
    }
    return best;
  }

  /// Subtracts `factor * lower` from a column.
  void update(std::size_t j, double factor, const Sparse& lower) {
    Sparse& column = columns_[j];
    for (std::size_t k = 0; k < column.size(); ++k) places_[column[k].index] = k;
    for (const auto& [row, multiple] : lower) {
      if (places_[row] == none) {
        add({row, j, -factor * multiple});
      } else {
        column[places_[row]].value -= factor * multiple;
      }
    }
    for (const Entry& entry : column) places_[entry.index] = none;
  }

  std::vector<Sparse> columns_;                 // Empty once eliminated.
  std::vector<std::vector<std::size_t>> rows_;  // These still list the eliminated columns.
  std::vector<std::size_t> row_sizes_;
  std::vector<std::size_t> open_;           // The columns that may have entries left.
  std::vector<std::size_t> short_columns_;  // Those that may have just one.
  std::vector<std::size_t> short_rows_;
  std::vector<std::size_t> places_;  // By row: its place in the column that is being updated.
};

}  // namespace ladder::detail::lp
