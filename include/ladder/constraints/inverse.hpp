// Two permutations that undo each other.
#pragma once

#include <ladder/constraints/linear.hpp>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {

/// `forward[i] = j` exactly when `backward[j] = i`. Places count from 0, and each entry must be a
/// place of the other list.
struct Inverse {
  Expressions forward;   ///< A permutation.
  Expressions backward;  ///< Its inverse.

  /// @name See `GlobalConstraint`
  /// @{
  static constexpr const char* name = "inverse";
  static constexpr Wide operand_limit = max_value;

  auto operands() { return std::tie(forward, backward); }

  void validate() const {
    if (forward.size() != backward.size()) throw UsageError("inverse: the lists differ in length");
  }

  bool holds(const Solution& solution) const {
    for (std::size_t i = 0; i < forward.size(); ++i) {
      const auto j = static_cast<std::size_t>(solution[forward[i]]);
      if (j >= backward.size() || solution[backward[j]] != static_cast<Int>(i)) return false;
    }
    return true;
  }

  void post(Poster& to, Literal guard) const {
    const std::vector<View<>> there = to.views(forward);
    const std::vector<View<>> back = to.views(backward);
    follow(to, guard, there, back);
    follow(to, guard, back, there);
  }

  void post_negation(Poster& to, Literal guard) const {
    const std::vector<View<>> back = to.views(backward);
    std::vector<Literal> some_stray{~guard};
    for (std::size_t i = 0; i < forward.size(); ++i) {
      const View<> there = to.view(forward[i]);
      std::vector<Literal> misses;
      for (std::size_t j = 0; j < back.size(); ++j) {
        misses.push_back(~to.all_of(
            {to.equals(there, static_cast<Int>(j)), to.equals(back[j], static_cast<Int>(i))}));
      }
      some_stray.push_back(to.all_of(std::move(misses)));
    }
    to.clause(some_stray);
  }
  /// @}

 private:
  static void follow(Poster& to, Literal guard, const std::vector<View<>>& there,
                     const std::vector<View<>>& back) {
    for (std::size_t i = 0; i < there.size(); ++i) {
      for (const Int j : to.places(guard, there[i], back.size())) {
        to.clause({~guard, ~to.equals(there[i], j),
                   to.equals(back[static_cast<std::size_t>(j)], static_cast<Int>(i))});
      }
    }
  }
};

/// The two lists are inverse permutations of `0..n-1`.
inline Inverse inverse(Expressions forward, Expressions backward) {
  return {std::move(forward), std::move(backward)};
}

}  // namespace ladder
