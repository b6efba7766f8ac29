// Three ladders of a billion rungs each, of which search builds a few.
#include <iostream>
#include <ladder/ladder.hpp>
#include <ladder/trace/tracer.hpp>

int main() {
  ladder::Model model;
  const auto x = model.integer(0, 1'000'000'000, "x");
  const auto y = model.integer(0, 1'000'000'000, "y");
  const auto z = model.integer(0, 1'000'000'000, "z");
  model.add(x + y + z == 1'000'000'000);
  model.add(x >= 2 * y + 1);

  ladder::Solver<ladder::Embedded, ladder::Traced<>> solver(model);
  ladder::Tracer tracer(model, solver.encoder(), {.steps = true}, std::cout);
  solver.solve();
  tracer.finish();
  return solver.statistics().order_literals < 1000 ? 0 : 1;
}
