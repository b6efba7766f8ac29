// A policy of one's own: where to split a domain.
#include <iostream>
#include <ladder/ladder.hpp>

/// Splits off the greatest value.
struct SplitAtHighest {
  static ladder::Int point(ladder::Int /*lb*/, ladder::Int ub) { return ub - 1; }
};

struct MyPolicies : ladder::DefaultPolicies {
  using Split = SplitAtHighest;
};

int main() {
  ladder::Model model;
  const auto x = model.integer(0, 1000, "x");
  const auto y = model.integer(0, 1000, "y");
  model.add(3 * x + 5 * y == 1001);

  ladder::Solver<ladder::Embedded, MyPolicies> solver(model);
  const ladder::Result all = solver.enumerate([](const ladder::Solution&) { return true; });
  std::cout << all.solutions << " solutions\n";
}
