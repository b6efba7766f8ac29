// A job shop in which each step may run on one of several machines.
#include <iostream>
#include <ladder/modelling.hpp>
#include <vector>

int main() {
  // For each job and step, the time that it takes on each machine.
  const std::vector<std::vector<std::vector<int>>> jobs{{{3, 1, 5}, {2, 4, 6}, {2, 3, 1}},
                                                        {{2, 3, 4}, {1, 5, 4}, {2, 1, 4}},
                                                        {{2, 1, 4}, {2, 3, 4}, {3, 1, 5}}};
  ladder::Model model;
  std::vector<ladder::Intervals> machines(3);
  ladder::Array ends;
  for (const auto& job : jobs) {
    ladder::Expression ready = 0;
    for (const auto& times : job) {
      const auto start = model.integer(0, 50);
      const auto chosen = model.booleans(times.size());
      model.add(start >= ready && exactly_one(chosen));
      ready = start;
      for (std::size_t m = 0; m < times.size(); ++m) {
        machines[m].push_back({start, times[m], chosen[m]});
        ready += times[m] * chosen[m];
      }
    }
    ends.push_back(ready);
  }
  for (const auto& tasks : machines) model.add(disjunctive(tasks));
  model.minimize(max(ends));

  const auto best =
      ladder::Solver(model).solve({.on_improvement = ladder::show_progress(std::cout)});
  std::cout << best.status << " makespan " << best.costs[0] << '\n';
  const ladder::Solution& solution = *best.solution;
  for (std::size_t m = 0; m < machines.size(); ++m) {
    std::cout << "machine " << m << ':';
    for (const ladder::Interval& task : machines[m]) {
      if (solution[task.present])
        std::cout << ' ' << solution[task.start] << '-' << solution[task.end()];
    }
    std::cout << '\n';
  }
}
