// Times building and loading nested constraints: `formulas 100000`, then `formulas 1000000`.
#include <chrono>
#include <iostream>
#include <ladder/ladder.hpp>
#include <ladder/modelling/language.hpp>
#include <string>

int main(int argc, char** argv) {
  const std::size_t count = argc > 1 ? std::stoul(argv[1]) : 100'000;
  const auto start = std::chrono::steady_clock::now();
  const auto seconds = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  ladder::Model model;
  const auto x = model.integers(count + 3, 0, 1000);
  const auto b = model.booleans(count);
  for (std::size_t i = 0; i < count; ++i) {
    const auto near = abs(x[i] - x[i + 1]) <= 5;
    model.add((x[i] < 300 && x[i + 2] > x[i + 3]) || implies(b[i], near));
  }
  std::cout << "built after " << seconds() << " s, ";
  ladder::Solver solver(model);
  solver.encoder().update();
  std::cout << "loaded after " << seconds() << " s\n";
}
