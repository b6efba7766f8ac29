// A roster that cannot be kept, and says why.
#include <iostream>
#include <ladder/modelling.hpp>
#include <string>
#include <vector>

int main() {
  constexpr int off = 0;
  constexpr int early = 1;
  constexpr int night = 2;
  const std::vector<std::string> staff{"Ada", "Bo", "Cy"};
  const std::vector<std::string> days{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday"};
  ladder::Model model;
  std::vector<std::vector<ladder::Integer>> shifts;  // By person and day.
  for (const std::string& person : staff) {
    const auto& week = shifts.emplace_back(model.integers(days.size(), off, night));
    model.add(ladder::count(week, off) >= 1, person + " has a day off");
    for (std::size_t d = 1; d < days.size(); ++d) {
      model.add(implies(week[d - 1] == night, week[d] != early),
                person + " rests after a night shift");
    }
  }
  for (std::size_t d = 0; d < days.size(); ++d) {
    const ladder::Array today{shifts[0][d], shifts[1][d], shifts[2][d]};
    model.add(count(today, early) == 1 && count(today, night) == 1, days[d] + " is staffed");
  }
  model.add(ladder::count(shifts[0], night) == 0, "Ada works no nights");
  model.add(shifts[1][1] == off, "Bo is away on Tuesday");
  model.add(shifts[2][2] != night && shifts[0][2] == off, "Cy covers for Ada on Wednesday");
  model.add(shifts[2][4] == off, "Cy is away on Friday");

  std::cout << explain(model);
}
