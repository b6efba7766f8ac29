// Exercise 3: a plain reason has the bounds as they were, so its clause is weaker.
#include <ladder/propagate/linear.hpp>

template <class Explanation>
ladder::Int sum_of_reason() {
  ladder::Trail trail;
  ladder::Inequality sum{ladder::Literal::constant(true), {}, 1000};
  for (const int scale : {1, 1, 10}) sum.views.emplace_back(trail.add_variable({0, 1000}), scale);
  ladder::LinearPropagator<Explanation> linear;
  linear.add(sum, trail);
  trail.tighten(sum.views[0].at_least(300), {});
  trail.tighten(sum.views[1].at_least(205), {});

  ladder::Int total = 0;
  for (const auto& premise : linear.explain(0, trail, trail.time(), sum.views[2].at_most(490))) {
    total += premise.bound.value;
  }
  return total;
}

int main() {
  const bool plain = sum_of_reason<ladder::PlainExplanation>() == 505;
  const bool relaxed = sum_of_reason<ladder::RelaxedExplanation>() == 501;
  return plain && relaxed ? 0 : 1;
}
