// How often each of some values is taken.
#pragma once

#include <algorithm>
#include <ladder/constraints/distinct/tally.hpp>
#include <ladder/constraints/linear.hpp>
#include <map>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {

/// `counts[k]` of the values equal `cover[k]`. Other values are free.
struct GlobalCardinality {
  Expressions values;      ///< What is counted.
  std::vector<Int> cover;  ///< The values whose occurrences are counted.
  Expressions counts;      ///< One for each of those.

  /// @name See `GlobalConstraint`
  /// @{
  static constexpr const char* name = "global_cardinality";
  static constexpr Wide operand_limit = max_value;

  auto operands() { return std::tie(values, counts); }

  void validate() const {
    if (cover.size() != counts.size())
      throw UsageError("global_cardinality: a value needs one count");
    for (const Int value : cover) detail::narrow(value);
  }

  bool holds(const Solution& solution) const {
    std::map<Int, Int> seen;
    for (const Expression& value : values) ++seen[solution[value]];
    for (std::size_t k = 0; k < cover.size(); ++k) {
      if (seen[cover[k]] != solution[counts[k]]) return false;
    }
    return true;
  }

  /// The sum over all counts is implied, but takes search exponential time to find.
  void post(Poster& to, Literal guard) const {
    const detail::Tally tally(to, to.views(values), Domain::of(cover));
    std::set<Int> summed;
    Sum counted;
    for (std::size_t k = 0; k < cover.size(); ++k) {
      const View<> count = to.view(counts[k]);
      to.zero(guard, miscount(tally, cover[k], count));
      if (summed.insert(cover[k]).second) counted.add(1, count);
    }
    if (to.is_proving()) return;
    to.at_most_zero(guard, counted + -Wide{values.size()});
    to.at_most_zero(guard, -counted + Wide{tally.confined_terms()});
  }

  void post_negation(Poster& to, Literal guard) const {
    const detail::Tally tally(to, to.views(values), Domain::of(cover));
    std::vector<Literal> some_wrong{~guard};
    for (std::size_t k = 0; k < cover.size(); ++k) {
      some_wrong.push_back(~to.reify_zero(miscount(tally, cover[k], to.view(counts[k]))));
    }
    to.clause(some_wrong);
  }
  /// @}

 private:
  static Sum miscount(const detail::Tally& tally, Int value, const View<>& count) {
    Sum sum = tally.total(value, [](std::size_t /*term*/) { return 1; });
    sum.add(-1, count);
    return sum;
  }
};

/// `counts[k]` of the values equal `cover[k]`.
inline GlobalCardinality global_cardinality(Expressions values, std::vector<Int> cover,
                                            Expressions counts) {
  return {std::move(values), std::move(cover), std::move(counts)};
}

}  // namespace ladder
