// One model on the toy solver, through each of the three steps.
#include <iostream>
#include <ladder/hosts/eager.hpp>
#include <ladder/ladder.hpp>
#include <ladder/testing/conformance.hpp>

#include "3_propagating.hpp"

int main() {
  ladder::Model model;
  const auto x = model.integer(0, 30, "x");
  const auto y = model.integer(0, 30, "y");
  model.add(7 * x + 11 * y == 100);

  toy::Sink sink;
  const ladder::EagerEncoding encoding(model, sink);
  if (sink.dpll.solve() != toy::Outcome::satisfiable) return 1;
  const ladder::Solution solution = encoding.solution(
      [&](ladder::Literal literal) { return sink.dpll.in_model(literal.dimacs()); });
  std::cout << "step 1: x = " << solution[x] << ", y = " << solution[y] << '\n';

  const auto z = model.integer(0, 1'000'000'000, "z");
  model.add(z >= 1'000'000 * x + y);
  model.minimize(z);
  ladder::Solver<toy::Incremental> by_rounds(model);
  std::cout << "step 2: z = " << by_rounds.solve().costs.at(0) << '\n';

  ladder::Solver<toy::Propagating> in_search(model);
  std::cout << "step 3: z = " << in_search.solve().costs.at(0) << '\n';

  if (const auto breach = ladder::testing::check_conformance<toy::Propagating>({.models = 5})) {
    std::cout << *breach << '\n';
    return 1;
  }
  std::cout << "the adapter conforms\n";
}
