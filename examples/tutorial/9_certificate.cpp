// A certificate: why there is no better solution, in a form that other programs check.
#include <fstream>
#include <iostream>
#include <ladder/ladder.hpp>
#include <ladder/proof/certificate.hpp>

int main() {
  ladder::Model model;
  const auto x = model.integer(0, 1000, "x");
  const auto y = model.integer(0, 1000, "y");
  model.add(x + 2 <= y);
  model.minimize(y);

  ladder::Solver solver(model);
  ladder::Certificate certificate("small.proof", solver);
  certificate.finish(solver.solve());
  std::cout << std::ifstream("small.proof").rdbuf();
}
