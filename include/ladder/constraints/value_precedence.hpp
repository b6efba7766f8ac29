// Values that appear in order, which breaks the symmetry of interchangeable values.
#pragma once

#include <algorithm>
#include <ladder/constraints/linear.hpp>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {

/// Each entry of `chain` but the first occurs in `values` only after the entry before it has.
struct ValuePrecedence {
  Expressions values;      ///< Read from the front.
  std::vector<Int> chain;  ///< The order of first occurrence. Other values are free.

  /// @name See `GlobalConstraint`
  /// @{
  static constexpr const char* name = "value_precedence";
  static constexpr Wide operand_limit = max_value;

  auto operands() { return std::tie(values); }

  bool holds(const Solution& solution) const {
    const std::vector<Int> all = detail::values_of(values, solution);
    for (std::size_t k = 1; k < chain.size(); ++k) {
      const auto first = std::find(all.begin(), all.end(), chain[k]);
      if (first != all.end() && std::find(all.begin(), first, chain[k - 1]) == first) return false;
    }
    return true;
  }

  void post(Poster& to, Literal guard) const {
    for_each_demand(to, [&](Literal seen, Literal earlier) {
      to.clause({~guard, ~seen, earlier});
    });
  }

  void post_negation(Poster& to, Literal guard) const {
    std::vector<Literal> faults{~guard};
    for_each_demand(to, [&](Literal seen, Literal earlier) {
      faults.push_back(to.all_of({seen, ~earlier}));
    });
    to.clause(faults);
  }
  /// @}

 private:
  /// For each place and link of the chain, calls `demand` with a literal that says that the later
  /// entry has occurred by that place, and one that says that the other did before that place.
  template <class Demand>
  void for_each_demand(Poster& to, Demand demand) const {
    std::vector<Literal> seen(chain.size(), Literal::constant(false));
    for (const View<>& value : to.views(values)) {
      for (std::size_t k = chain.size(); k-- > 0;) {
        const Literal here =
            detail::fits(chain[k]) ? to.equals(value, chain[k]) : Literal::constant(false);
        if (here == Literal::constant(false)) continue;
        seen[k] = ~to.all_of({~seen[k], ~here});
        if (k > 0) demand(seen[k], seen[k - 1]);
      }
    }
  }
};

/// The entries of `chain` make their first appearances in `values` in order, with none left out.
inline ValuePrecedence value_precedence(Expressions values, std::vector<Int> chain) {
  return {std::move(values), std::move(chain)};
}

}  // namespace ladder
