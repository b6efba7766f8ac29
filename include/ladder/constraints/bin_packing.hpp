// Items of fixed weights that are put into bins.
#pragma once

#include <algorithm>
#include <ladder/constraints/distinct/tally.hpp>
#include <ladder/constraints/linear.hpp>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {

/// Each item is in a bin, and the load of a bin is the weight of its items.
struct BinPacking {
  Expressions bins;          ///< For each item, a place in `loads`, from 0.
  std::vector<Int> weights;  ///< For each item; must not be negative.
  Expressions loads;         ///< For each bin. Its upper bound is the bin's capacity.

  /// @name See `GlobalConstraint`
  /// @{
  static constexpr const char* name = "bin_packing";
  static constexpr Wide operand_limit = max_value;

  auto operands() { return std::tie(bins, loads); }

  void validate() const {
    if (bins.size() != weights.size()) throw UsageError("bin_packing: an item needs one weight");
    Int total = 0;
    for (const Int weight : weights) {
      if (weight < 0) throw UsageError("bin_packing: a weight must not be negative");
      total = detail::checked_add(total, weight);
    }
  }

  bool holds(const Solution& solution) const {
    std::vector<Int> packed(loads.size());
    for (std::size_t item = 0; item < bins.size(); ++item) {
      const auto bin = static_cast<std::size_t>(solution[bins[item]]);
      if (bin >= packed.size()) return false;
      packed[bin] += weights[item];
    }
    return packed == detail::values_of(loads, solution);
  }

  /// That the loads add up to the whole weight turns waste in one bin into a need in the others.
  void post(Poster& to, Literal guard) const {
    const std::vector<View<>> chosen = to.views(bins);
    const std::vector<View<>> filled = to.views(loads);
    for (const View<>& bin : chosen) to.member(guard, bin, places());
    const detail::Tally tally(to, chosen, places());
    Sum missing;
    for (const Int weight : weights) missing.constant += weight;
    for (std::size_t bin = 0; bin < filled.size(); ++bin) {
      to.zero(guard, misload(tally, bin, filled[bin]));
      missing.add(-1, filled[bin]);
    }
    if (!to.is_proving()) to.zero(guard, std::move(missing));
  }

  void post_negation(Poster& to, Literal guard) const {
    const std::vector<View<>> chosen = to.views(bins);
    const detail::Tally tally(to, chosen, places());
    std::vector<Literal> some_fault{~guard};
    for (const View<>& bin : chosen) {
      some_fault.push_back(to.literal(bin.at_most(-1)));
      some_fault.push_back(to.literal(bin.at_least(static_cast<Int>(loads.size()))));
    }
    for (std::size_t bin = 0; bin < loads.size(); ++bin) {
      some_fault.push_back(~to.reify_zero(misload(tally, bin, to.view(loads[bin]))));
    }
    to.clause(some_fault);
  }
  /// @}

 private:
  Domain places() const { return {0, static_cast<Int>(loads.size()) - 1}; }

  Sum misload(const detail::Tally& tally, std::size_t bin, const View<>& load) const {
    Sum sum = tally.total(static_cast<Int>(bin), [&](std::size_t item) { return weights[item]; });
    sum.add(-1, load);
    return sum;
  }
};

/// Item `i` goes into bin `bins[i]`, and `loads` are the weights in the bins.
inline BinPacking bin_packing(Expressions bins, std::vector<Int> weights, Expressions loads) {
  return {std::move(bins), std::move(weights), std::move(loads)};
}

}  // namespace ladder
