// Storage policies: where the literals of one variable are kept.
#pragma once

#include <algorithm>
#include <concepts>
#include <ladder/core/literal.hpp>
#include <ladder/core/view.hpp>
#include <optional>
#include <vector>

namespace ladder {

/// A literal that compares a variable with `value`.
struct Rung {
  Int value;        ///< What the variable is compared with.
  Literal literal;  ///< Never a constant.
};

/// The rungs of one variable, ordered by value. `insert` gets each value at most once.
template <class S>
concept LiteralStorage = std::semiregular<S> && requires(S storage, const S view, Rung rung) {
  storage.insert(rung);
  { view.at_or_above(rung.value) } -> std::same_as<std::optional<Rung>>;
  { view.at_or_below(rung.value) } -> std::same_as<std::optional<Rung>>;
};

/// A sorted array: memory follows the number of literals, and look-up is a binary search.
class SparseStorage {
 public:
  /// Adds a rung.
  void insert(Rung rung) { rungs_.insert(first_from(rung.value), rung); }

  /// The first rung whose value is at least `value`.
  std::optional<Rung> at_or_above(Int value) const {
    const auto found = first_from(value);
    return found == rungs_.end() ? std::nullopt : std::optional(*found);
  }

  /// The last rung whose value is at most `value`.
  std::optional<Rung> at_or_below(Int value) const {
    const auto found = first_from(value + 1);
    return found == rungs_.begin() ? std::nullopt : std::optional(*(found - 1));
  }

 private:
  std::vector<Rung>::const_iterator first_from(Int value) const {
    return std::partition_point(rungs_.begin(), rungs_.end(),
                                [value](const Rung& rung) { return rung.value < value; });
  }

  std::vector<Rung> rungs_;
};

/// A table with a slot for each value from the first rung to the last: look-up is arithmetic.
class DenseStorage {
 public:
  /// The most slots of one variable.
  static constexpr Int max_width = Int{1} << 26;

  /// Adds a rung. Throws `LimitError` if the table would pass `max_width`.
  void insert(Rung rung) {
    if (slots_.empty()) origin_ = first_ = rung.value;
    if (Wide{std::max(last(), rung.value)} - std::min(first_, rung.value) >= max_width) {
      throw LimitError("DenseStorage spans at most 2^26 values; use AdaptiveStorage");
    }
    if (rung.value < origin_) {
      // Room to spare keeps a ladder that grows downwards from being copied for each rung.
      const auto lowest =
          static_cast<Int>(std::max<Wide>(Wide{rung.value} - slots_.size(), min_value));
      slots_.insert(slots_.begin(), static_cast<std::size_t>(origin_ - lowest), Literal());
      origin_ = lowest;
    }
    first_ = std::min(first_, rung.value);
    if (rung.value > last()) slots_.resize(slot(rung.value) + 1);
    slots_[slot(rung.value)] = rung.literal;
  }

  /// The first rung whose value is at least `value`.
  std::optional<Rung> at_or_above(Int value) const {
    if (slots_.empty() || value > last()) return std::nullopt;
    return scan(std::max(value, first_), 1);
  }

  /// The last rung whose value is at most `value`.
  std::optional<Rung> at_or_below(Int value) const {
    if (slots_.empty() || value < first_) return std::nullopt;
    return scan(std::min(value, last()), -1);
  }

 private:
  Int last() const { return origin_ - 1 + static_cast<Int>(slots_.size()); }
  std::size_t slot(Int value) const { return static_cast<std::size_t>(value - origin_); }

  /// Ends, since the slots of `first_` and `last()` are always taken.
  Rung scan(Int value, Int step) const {
    while (slots_[slot(value)].is_constant()) value += step;
    return {value, slots_[slot(value)]};
  }

  std::vector<Literal> slots_;  // A constant marks a free slot.
  Int origin_ = 0;              // The value of slot 0.
  Int first_ = 0;               // The value of the first rung.
};

/// Dense while the rungs lie close together, else sparse.
class AdaptiveStorage {
 public:
  /// Adds a rung.
  void insert(Rung rung) {
    span_ = count_ == 0 ? Range{rung.value, rung.value}
                        : Range{std::min(span_.lb, rung.value), std::max(span_.ub, rung.value)};
    ++count_;
    // The two thresholds lie apart, so that a ladder does not move back and forth.
    const bool dense = Wide{span_.ub} - span_.lb <
                       std::min(Wide{count_} * (is_dense_ ? 16 : 8), Wide{DenseStorage::max_width});
    if (dense && !is_dense_) move(sparse_, dense_);
    if (!dense && is_dense_) move(dense_, sparse_);
    is_dense_ = dense;
    is_dense_ ? dense_.insert(rung) : sparse_.insert(rung);
  }

  /// The first rung whose value is at least `value`.
  std::optional<Rung> at_or_above(Int value) const {
    return is_dense_ ? dense_.at_or_above(value) : sparse_.at_or_above(value);
  }

  /// The last rung whose value is at most `value`.
  std::optional<Rung> at_or_below(Int value) const {
    return is_dense_ ? dense_.at_or_below(value) : sparse_.at_or_below(value);
  }

 private:
  template <class From, class To>
  static void move(From& from, To& to) {
    for (auto rung = from.at_or_above(min_value); rung; rung = from.at_or_above(rung->value + 1)) {
      to.insert(*rung);
    }
    from = From();
  }

  DenseStorage dense_;
  SparseStorage sparse_;
  Range span_;
  std::uint32_t count_ = 0;
  bool is_dense_ = true;
};

}  // namespace ladder
