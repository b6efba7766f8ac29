// For decompositions that state one linear case for each value of an operand.
#pragma once

#include <algorithm>
#include <ladder/propagate/poster.hpp>

namespace ladder::detail {

/// Calls `state` with each value of the view, and a literal for it and the guard together. A case
/// is expected to take `clauses_each`.
template <class State>
void for_each_case(Poster& to, Literal guard, const View<>& view, std::uint64_t clauses_each,
                   State state) {
  // Until it is translated, a case weighs about as much as this many clauses.
  constexpr std::uint64_t least = 16;
  to.expect_clauses(Wide{to.domain(view).size()} *
                    std::clamp<Wide>(clauses_each, least, max_value));
  view.image(to.domain(view)).for_each([&](Int value) {
    state(to.all_of({guard, to.equals(view, value)}), value);
  });
}

}  // namespace ladder::detail
