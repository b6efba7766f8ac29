// What a user of an installed Ladder writes.
#include <iostream>
#include <ladder/ladder.hpp>

int main() {
  ladder::Model model;
  const auto x = model.integer(0, 1'000'000'000, "x");
  const auto y = model.integer({{1, 3}, {7, 9}}, "y");
  model.add(3 * x + y == 43);
  model.add(y >= 2);
  model.minimize(x);
  const auto solution = ladder::Solver(model).solve().solution.value();
  std::cout << "x = " << solution[x] << ", y = " << solution[y] << '\n';
}
