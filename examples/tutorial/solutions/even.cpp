// Exercise 4: a propagator for "x is even".
#include <ladder/ladder.hpp>

struct Even {
  ladder::View<> x;

  void subscribe(ladder::Subscription& events) const { events.on_bounds(x); }

  // The upper bound of x is the lower bound of -x, so one rule serves both.
  bool propagate(ladder::Trail<>& trail) const { return round_up(trail, x) && round_up(trail, -x); }

  static bool round_up(ladder::Trail<>& trail, const ladder::View<>& view) {
    return trail.lb(view) % 2 == 0 ||
           trail.tighten(view.at_least(trail.lb(view) + 1), {trail.lower(view)});
  }
};

int main() {
  ladder::Model model;
  const auto x = model.integer(-99, 99);
  ladder::Solver solver(model, {.check_reasons = true});
  solver.encoder().update();
  solver.engine().add(Even{solver.encoder().view(x)});

  const auto while_even = [&](const ladder::Solution& found) { return found[x] % 2 == 0; };
  const ladder::Result result = solver.enumerate(while_even);
  return result.complete && result.solutions == 99 ? 0 : 1;
}
