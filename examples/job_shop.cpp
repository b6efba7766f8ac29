// Job shop: the steps of a job run in order, a machine does one step at a time, and the last job
// should end as early as possible.
#include <iostream>
#include <ladder/ladder.hpp>

#include "support/drawing.hpp"
#include "support/or_library.hpp"
#include "support/program.hpp"

using ladder::Int;

void schedule(const support::Program& program) {
  const support::JobShop shop = support::read_job_shop(program.operand());

  ladder::Model model;
  const auto makespan = model.integer(0, shop.total_duration, "makespan");
  std::vector<std::vector<ladder::Integer>> start;
  std::vector<ladder::Disjunctive> machines(shop.machines);
  for (const auto& job : shop.jobs) {
    const std::string name = "start[" + std::to_string(start.size()) + "]";
    start.push_back(model.integers(job.size(), 0, shop.total_duration, name));
    const auto& own = start.back();
    for (std::size_t i = 0; i < job.size(); ++i) {
      model.add(own[i] + job[i].duration <= (i + 1 < job.size() ? own[i + 1] : makespan));
      machines[job[i].machine].starts.push_back(own[i]);
      machines[job[i].machine].durations.push_back(job[i].duration);
    }
  }
  for (const auto& tasks : machines) model.add(ladder::disjunctive(tasks.starts, tasks.durations));
  model.minimize(makespan);

  ladder::Request request;
  request.on_improvement = [&](const ladder::Progress& progress) {
    std::cout << "found " << progress.costs[0] << ", lower bound " << progress.lower_bounds[0]
              << ", after " << program.seconds() << " s" << std::endl;
    return true;
  };
  const ladder::Result result = program.solve(model, request);

  if (result.solution) {
    const ladder::Solution& value = *result.solution;
    auto chart = support::Drawing::gantt_chart(value[makespan], shop.machines);
    for (std::size_t j = 0; j < shop.jobs.size(); ++j) {
      std::cout << "job " << j << " starts its steps at";
      for (std::size_t i = 0; i < shop.jobs[j].size(); ++i) {
        const auto [machine, duration] = shop.jobs[j][i];
        std::cout << ' ' << value[start[j][i]];
        chart.add({value[start[j][i]], static_cast<Int>(machine), duration, 1}, std::to_string(j),
                  j);
      }
      std::cout << '\n';
    }
    program.save(chart);
  }
  support::print_result(result, "makespan");
}

int main(int argc, char** argv) {
  return support::run({argv, argv + argc}, {.operands = "FILE", .draws = true}, schedule);
}
