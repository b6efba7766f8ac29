// SEND + MORE = MONEY, where each letter is a different digit.
#include <iostream>
#include <ladder/ladder.hpp>
#include <map>

#include "support/program.hpp"

void find_digits(const support::Program& program) {
  ladder::Model model;
  std::map<char, ladder::Integer> digit;
  ladder::Expressions digits;
  for (const char letter : std::string("SENDMORY")) {
    digit[letter] = model.integer(0, 9, {letter});
    digits.push_back(digit[letter]);
  }
  const auto number = [&](const std::string& word) {
    ladder::Expression value;
    for (const char letter : word) value = 10 * value + digit[letter];
    return value;
  };
  model.add(ladder::distinct(digits));
  model.add(digit['S'] >= 1);
  model.add(digit['M'] >= 1);
  model.add(number("SEND") + number("MORE") == number("MONEY"));

  const ladder::Result result = program.solve(model);
  if (result.solution) {
    const ladder::Solution& value = *result.solution;
    std::cout << value[number("SEND")] << " + " << value[number("MORE")] << " = "
              << value[number("MONEY")] << '\n';
  }
  support::print_result(result);
}

int main(int argc, char** argv) { return support::run({argv, argv + argc}, {}, find_digits); }
