// N queens: one in each row, and no two in the same column or diagonal.
#include <iostream>
#include <ladder/ladder.hpp>

#include "support/program.hpp"

void place_queens(const support::Program& program) {
  const ladder::Int n = support::number(program.operand("8"), "N", 1, 10'000);

  ladder::Model model;
  const auto column = model.integers(static_cast<std::size_t>(n), 1, n, "queen");
  // `column + row` is a view: it needs no variable and no literals of its own.
  ladder::Expressions rising;
  ladder::Expressions falling;
  for (std::size_t row = 0; row < column.size(); ++row) {
    rising.push_back(column[row] + row);
    falling.push_back(column[row] - row);
  }
  model.add(ladder::distinct(column));
  model.add(ladder::distinct(rising));
  model.add(ladder::distinct(falling));

  const ladder::Result result = program.solve(model);
  if (result.solution) {
    for (const ladder::Integer queen : column) {
      const ladder::Int place = (*result.solution)[queen];
      for (ladder::Int i = 1; i <= n; ++i)
        std::cout << (i == place ? 'Q' : '.') << (i < n ? ' ' : '\n');
    }
  }
  support::print_result(result);
}

int main(int argc, char** argv) {
  return support::run({argv, argv + argc}, {.operands = "[N]"}, place_queens);
}
