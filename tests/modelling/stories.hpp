// The random suite of the modelling layer, for any host.
#pragma once

#include "modelling/random_formula.hpp"
#include "support/suite.hpp"

namespace modelling_test {

/// Adds formulas, some in a scope that ends again, and compares the solutions after each change.
/// Then compares the optimum of a function.
template <class Host>
void run_stories(std::uint64_t count) {
  std::uint64_t telling = 0;
  for (std::uint64_t seed = 1; seed <= support::scaled(count); ++seed) {
    CAPTURE(seed);
    RandomFormulas random(seed);
    Model& model = random.model;
    Solver<Host> solver(model, seed % 2 == 0 ? Options() : testing::random_options(seed));
    const std::size_t all = random.expected({}).size();
    std::vector<Claim> claims;
    for (int step = 0; step < 3; ++step) {
      const Claim claim = claims.emplace_back(random.claim(static_cast<int>(random.between(0, 3))));
      const std::vector<Values> expected = random.expected(claims);
      const bool is_scoped = expected.empty() || random.between(0, 2) == 0;
      if (is_scoped) model.push();
      random.between(0, 4) == 0 ? model.add(model.reify(claim.formula)) : model.add(claim.formula);
      REQUIRE(enumerated(solver) == expected);
      telling += !expected.empty() && expected.size() < all ? 1U : 0U;
      if (is_scoped) model.pop();
      if (is_scoped) claims.pop_back();
    }
    const Number cost = random.number(2);
    Maybe best;
    for (const Solution& solution : random.brute_force(claims)) {
      const Maybe value = cost.value(solution);
      if (value && (!best || *value < *best)) best = value;
    }
    model.minimize(cost.function);
    const Result result = solver.solve();
    REQUIRE((result.solution ? Maybe(result.costs[0]) : Maybe()) == best);
  }
  CHECK(telling >= support::scaled(count));
}

}  // namespace modelling_test
