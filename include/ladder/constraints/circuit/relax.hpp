// `Circuit` in the linear relaxation.
#pragma once

#include <ladder/relax/statements.hpp>
#include <utility>
#include <vector>

namespace ladder::detail::lp {

/// The degrees are posted. What is left is to note the arcs for subtour cuts.
inline bool add_rows(Draft& draft, const Circuit& circuit) {
  const std::size_t nodes = circuit.successors.size();
  Tour tour(nodes);
  for (std::size_t from = 0; from < nodes; ++from) {
    const std::vector<Choice> open = choices(draft, circuit.successors[from], nodes);
    if (open.empty()) return false;
    for (const auto& [to, taken] : open) {
      if (to != from || circuit.partial) tour.add({from, to, draft.column(taken)});
    }
  }
  draft.problem().tours.push_back(std::move(tour));
  return false;
}

}  // namespace ladder::detail::lp
