// Values that must differ, but for some that any number of them may take.
#pragma once

#include <ladder/constraints/distinct/tally.hpp>
#include <ladder/constraints/linear.hpp>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {

/// No two of the values are equal, unless they are among the exceptions.
struct DistinctExcept {
  Expressions values;  ///< What must differ.
  Domain exceptions;   ///< What may repeat, such as a 0 for "none".

  /// @name See `GlobalConstraint`
  /// @{
  static constexpr const char* name = "distinct_except";
  static constexpr Wide operand_limit = max_value;

  auto operands() { return std::tie(values); }

  bool holds(const Solution& solution) const {
    std::vector<Int> counted = detail::values_of(values, solution);
    std::erase_if(counted, [&](Int value) { return exceptions.contains(value); });
    return Domain::of(counted).size() == counted.size();
  }

  /// Uses a literal for each value or one for each pair, whichever are fewer.
  void post(Poster& to, Literal guard) const {
    const std::vector<View<>> views = to.views(values);
    Wide size = 0;
    for (const View<>& view : views) size += to.domain(view).size();
    const Wide terms = views.size();
    if (size > terms * std::max<Wide>(4 * terms, to.options().eager_domain) ||
        size > View<>::max_image_size) {
      const std::vector<Literal> counts = counting(to, views);
      return detail::for_each_pair(views.size(), [&](std::size_t i, std::size_t j) {
        to.not_zero(to.all_of({guard, counts[i], counts[j]}), {views[i], -views[j]});
      });
    }
    detail::Tally tally(to, views, exceptions.complement());
    const bool uses_every_value =
        to.options().permutation && tally.values().size() == tally.confined_terms();
    for (const auto& [value, entry] : tally.values()) {
      std::vector<Literal> takers;
      for (const auto& taker : entry.takers) takers.push_back(taker.taken);
      to.at_most_one(guard, takers);
      takers.push_back(~guard);
      if (uses_every_value) to.clause(takers);
    }
    tally.post_hall_sets(guard);
  }

  void post_negation(Poster& to, Literal guard) const {
    const std::vector<View<>> views = to.views(values);
    const std::vector<Literal> counts = counting(to, views);
    std::vector<Literal> some_clash{~guard};
    detail::for_each_pair(views.size(), [&](std::size_t i, std::size_t j) {
      some_clash.push_back(to.all_of({counts[i], to.reify_zero({views[i], -views[j]})}));
    });
    to.clause(some_clash);
  }
  /// @}

 private:
  /// For each view, the literal that says that it is no exception.
  std::vector<Literal> counting(Poster& to, const std::vector<View<>>& views) const {
    std::vector<Literal> counts;
    for (const View<>& view : views) {
      std::vector<Literal> outside;
      for (const Range range : exceptions.ranges()) {
        outside.push_back(
            ~to.all_of({to.literal(view.at_least(range.lb)), to.literal(view.at_most(range.ub))}));
      }
      counts.push_back(to.all_of(std::move(outside)));
    }
    return counts;
  }
};

/// No two of the values are equal, unless they are among the exceptions.
inline DistinctExcept distinct_except(Expressions values, Domain exceptions) {
  return {std::move(values), std::move(exceptions)};
}

}  // namespace ladder
