// The models on which the hosts are compared. Each is solved to optimality, or refuted.
#pragma once

#include <ladder/core/random.hpp>
#include <ladder/model/model.hpp>
#include <numeric>
#include <vector>

#include "support/or_library.hpp"

namespace host_models {

using namespace ladder;

inline Int between(detail::Random& random, Int lb, Int ub) {
  return lb + static_cast<Int>(random.below(static_cast<std::uint64_t>(ub - lb + 1)));
}

inline support::JobShop random_shop(std::size_t size) {
  detail::Random random(size);
  support::JobShop shop{size, std::vector<std::vector<support::Step>>(size)};
  for (auto& job : shop.jobs) {
    for (std::size_t machine = 0; machine < size; ++machine) {
      job.push_back({machine, between(random, 1, 99)});
      shop.total_duration += job.back().duration;
      std::swap(job.back(), job[random.below(job.size())]);
    }
  }
  return shop;
}

/// The model of the example program, with all durations times `scale`.
inline Model job_shop(const support::JobShop& shop, Int scale) {
  Model model;
  const auto makespan = model.integer(0, scale * shop.total_duration);
  std::vector<Disjunctive> machines(shop.machines);
  for (const auto& job : shop.jobs) {
    const auto start = model.integers(job.size(), 0, scale * shop.total_duration);
    for (std::size_t i = 0; i < job.size(); ++i) {
      const Int duration = scale * job[i].duration;
      model.add(start[i] + duration <= (i + 1 < job.size() ? start[i + 1] : makespan));
      machines[job[i].machine].starts.push_back(start[i]);
      machines[job[i].machine].durations.push_back(duration);
    }
  }
  for (const Disjunctive& machine : machines) model.add(machine);
  model.minimize(makespan);
  return model;
}

inline Model golomb_ruler(std::size_t marks) {
  Model model;
  const auto mark = model.integers(marks, 0, static_cast<Int>(marks * marks));
  model.add(mark[0] == 0);
  Expressions distances;
  for (std::size_t i = 1; i < marks; ++i) {
    model.add(mark[i - 1] < mark[i]);
    for (std::size_t j = 0; j < i; ++j) distances.push_back(mark[i] - mark[j]);
  }
  model.add(mark[1] - mark[0] < mark[marks - 1] - mark[marks - 2]);
  model.add(distinct(distances));
  model.minimize(mark.back());
  return model;
}

inline Model strip_packing(std::size_t count, Int width) {
  detail::Random random(count);
  Model model;
  const Int most = static_cast<Int>(count) * width / 2;
  const auto height = model.integer(0, most);
  struct Box {
    Integer x, y;
    Int w, h;
  };
  std::vector<Box> boxes;
  while (boxes.size() < count) {
    const Int w = between(random, width / 8, width / 2);
    const Int h = between(random, width / 8, width / 2);
    const Box a{model.integer(0, width - w), model.integer(0, most), w, h};
    model.add(a.y + a.h <= height);
    for (const Box& b : boxes) {
      model.add(model.reify(a.x + a.w <= b.x) || model.reify(b.x + b.w <= a.x) ||
                model.reify(a.y + a.h <= b.y) || model.reify(b.y + b.h <= a.y));
    }
    boxes.push_back(a);
  }
  model.minimize(height);
  return model;
}

/// Up to nine of each item, under three limits.
inline Model knapsack(std::size_t items) {
  detail::Random random(items);
  Model model;
  const auto taken = model.integers(items, 0, 9);
  const auto weighted = [&] {
    Expression sum;
    for (const Integer count : taken) sum += between(random, 5, 30) * count;
    return sum;
  };
  for (int limit = 0; limit < 3; ++limit) model.add(weighted() <= 45 * static_cast<Int>(items));
  const auto gain = model.integer(0, 270 * static_cast<Int>(items));
  model.add(gain <= weighted());
  model.maximize(gain);
  return model;
}

}  // namespace host_models
