// Sparse vectors of floating-point numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace ladder::detail::lp {

/// No row, no column, no place.
inline constexpr std::size_t none = ~std::size_t{0};

/// A count of inner-loop steps: the clock of the relaxation, so that runs repeat exactly.
using Ticks = std::uint64_t;

struct Entry {
  std::size_t index;
  double value;
};

using Sparse = std::vector<Entry>;

/// `dense -= factor * sparse`.
inline void subtract(std::vector<double>& dense, double factor, std::span<const Entry> sparse) {
  for (const Entry& entry : sparse) dense[entry.index] -= factor * entry.value;
}

inline double dot(const std::vector<double>& dense, std::span<const Entry> sparse) {
  double sum = 0;
  for (const Entry& entry : sparse) sum += dense[entry.index] * entry.value;
  return sum;
}

/// An entry of a matrix.
struct Cell {
  std::size_t row;
  std::size_t column;
  double value;
};

/// Many sparse vectors in one block of memory.
class SparseList {
 public:
  void clear() {
    entries_.clear();
    starts_.assign(1, 0);
  }
  /// Extends the vector that the next `close` ends.
  void add(Entry entry) { entries_.push_back(entry); }
  void close() { starts_.push_back(entries_.size()); }

  /// Becomes `count` vectors: each cell goes to the one that `key` names, at its `index`.
  void assign(const std::vector<Cell>& cells, std::size_t count, std::size_t Cell::*key,
              std::size_t Cell::*index) {
    starts_.assign(count + 1, 0);
    for (const Cell& cell : cells) ++starts_[cell.*key];
    for (std::size_t i = 0; i < count; ++i) starts_[i + 1] += starts_[i];
    entries_.resize(cells.size());
    for (const Cell& cell : cells) entries_[--starts_[cell.*key]] = {cell.*index, cell.value};
  }

  std::span<const Entry> operator[](std::size_t i) const {
    return {entries_.data() + starts_[i], starts_[i + 1] - starts_[i]};
  }
  std::size_t entry_count() const { return entries_.size(); }

 private:
  Sparse entries_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace ladder::detail::lp
