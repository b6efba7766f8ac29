// A propagator infers what the clauses would, and names the clause only when asked.
#include <ladder/propagate/linear.hpp>

#include "notebook.hpp"

int main() {
  ladder::Trail trail;
  const ladder::View<> x = trail.add_variable({0, 1000});
  const ladder::View<> y = trail.add_variable({0, 1000});
  const ladder::View<> z = trail.add_variable({0, 1000});
  ladder::LinearPropagator linear;
  const auto sum = linear.add({ladder::Literal::constant(true), {x, y, 10 * z}, 1000}, trail);

  trail.push_level();
  trail.tighten(x.at_least(300), {});
  trail.tighten(y.at_least(205), {});
  const auto time = trail.time();
  linear.propagate(sum, trail);
  for (const auto& view : {x, y, z}) std::cout << words(trail.upper(view)) << '\n';

  std::cout << words(trail.upper(z)) << " because\n";
  for (const ladder::Premise& premise : linear.explain(sum, trail, time, trail.upper(z))) {
    std::cout << "  " << words(premise.bound) << '\n';
  }
}
