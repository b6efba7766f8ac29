// Finds machines that a model spells out pair by pair.
//
// Two difference constraints `y >= x + p` and `x >= y + q` of which one must hold keep two tasks
// apart. A clique of such pairs is a machine, and edge finding on it sees what no pair does.
#pragma once

#include <algorithm>
#include <ladder/constraints/disjunctive.hpp>
#include <ladder/linear/difference.hpp>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace ladder::detail {

class MachineFinder {
 public:
  /// `either` lists pairs of literals of which one is true, besides each literal and its negation.
  MachineFinder(std::span<const Arc> arcs, std::vector<std::pair<Literal, Literal>> either) {
    std::multimap<Literal, const Arc*> by_guard;
    for (const Arc& arc : arcs) {
      if (arc.weight <= 0) continue;
      if (!arc.guard.negated()) either.emplace_back(arc.guard, ~arc.guard);
      if (by_guard.count(arc.guard) < max_per_guard) by_guard.emplace(arc.guard, &arc);
    }
    for (const auto& [a, b] : either) {
      for (auto [one, ones_end] = by_guard.equal_range(a); one != ones_end; ++one) {
        for (auto [other, end] = by_guard.equal_range(b); other != end; ++other)
          pair_up(*one->second, *other->second);
      }
    }
  }

  /// Covers the pairs with cliques, greedily, and returns those of three tasks or more.
  std::vector<std::vector<Task>> machines() {
    std::vector<std::vector<Task>> found;
    for (auto& [first, rivals] : rivals_) {
      for (auto& [second, edge] : rivals) {
        if (edge.covered || work_ > max_work) continue;
        const std::vector<Variable> clique = grow(first, second);
        std::vector<Task> tasks;
        std::size_t fresh = 0;
        for (const Variable start : clique) tasks.push_back({start, cover(start, clique, fresh)});
        // A clique that mostly repeats others costs as much, and tells little more.
        if (tasks.size() > 2 && 2 * fresh >= tasks.size() * (tasks.size() - 1))
          found.push_back(std::move(tasks));
      }
    }
    return found;
  }

 private:
  static constexpr std::size_t max_per_guard = 4;
  static constexpr std::uint64_t max_work = 20'000'000;

  struct Edge {
    Int duration = 0;  // How long the owner keeps this rival waiting.
    bool covered = false;
  };

  void pair_up(const Arc& one, const Arc& other) {
    if (one.source != other.target || one.target != other.source ||
        rivals_[one.source].contains(one.target))
      return;
    rivals_[one.source][one.target].duration = one.weight;
    rivals_[other.source][other.target].duration = other.weight;
  }

  std::vector<Variable> grow(Variable first, Variable second) {
    std::vector<Variable> clique{second, first};
    for (const auto& [candidate, edge] : rivals_[first]) {
      const auto& its_rivals = rivals_[candidate];
      const auto is_rival = [&](Variable member) {
        ++work_;
        return its_rivals.contains(member);
      };
      if (std::all_of(clique.begin(), clique.end(), is_rival)) clique.push_back(candidate);
    }
    return clique;
  }

  /// Marks a task's edges within the clique, and returns its shortest duration on them.
  Int cover(Variable start, const std::vector<Variable>& clique, std::size_t& fresh) {
    Int duration = max_value;
    for (const Variable rival : clique) {
      if (rival == start) continue;
      Edge& edge = rivals_[start][rival];
      duration = std::min(duration, edge.duration);
      if (!std::exchange(edge.covered, true)) ++fresh;
    }
    return duration;
  }

  std::map<Variable, std::map<Variable, Edge>> rivals_;
  std::uint64_t work_ = 0;
};

}  // namespace ladder::detail
