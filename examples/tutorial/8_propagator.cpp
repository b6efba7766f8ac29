// A propagator of one's own: `square = root * root`, for a root that is not negative.
#include <iostream>
#include <ladder/ladder.hpp>

struct Square {
  ladder::View<> root, square;

  void subscribe(ladder::Subscription& events) const {
    events.on_bounds(root);
    events.on_bounds(square);
  }

  bool propagate(ladder::Trail<>& trail) const {
    const ladder::Int least = trail.lb(root);
    const ladder::Int most = trail.ub(root);
    return trail.tighten(square.at_least(least * least), {trail.lower(root)}) &&
           trail.tighten(square.at_most(most * most), {trail.upper(root)});
  }
};

int main() {
  ladder::Model model;
  const auto x = model.integer(0, 1'000'000, "x");
  const auto y = model.integer(2'000'000'000, 1'000'000'000'000, "y");
  model.minimize(y);

  ladder::Solver solver(model);
  auto& encoder = solver.encoder();
  encoder.update();  // Loads the model, so that its variables have views.
  solver.engine().add(Square{encoder.view(x), encoder.view(y)});

  const ladder::Solution best = solver.solve().solution.value();
  std::cout << best[x] << " * " << best[x] << " = " << best[y] << '\n';
}
