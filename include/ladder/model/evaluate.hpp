// The meaning of each constraint, written as plainly as possible. It shares no code with the
// propagators, so it can judge their results.
#pragma once

#include <algorithm>
#include <ladder/model/model.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace ladder {
namespace detail {

struct Evaluator {
  const Solution& solution;

  std::vector<Int> values(const Expressions& expressions) const {
    std::vector<Int> result;
    for (const Expression& expression : expressions) result.push_back(solution[expression]);
    return result;
  }

  bool operator()(const Linear& s) const {
    const Wide sum = solution.exact(s.sum);
    switch (s.relation) {
      case Relation::less: return sum < 0;
      case Relation::less_equal: return sum <= 0;
      case Relation::equal: return sum == 0;
      case Relation::not_equal: return sum != 0;
      case Relation::greater_equal: return sum >= 0;
      default: return sum > 0;
    }
  }

  bool operator()(const Clause& s) const {
    const auto is_true = [&](Boolean b) {
      return (solution.values()[b.index()] != 0) != b.negated();
    };
    return std::any_of(s.booleans.begin(), s.booleans.end(), is_true);
  }

  bool operator()(const Member& s) const { return s.domain.contains(solution[s.value]); }

  bool operator()(const Distinct& s) const {
    return Domain::of(values(s.values)).size() == s.values.size();
  }

  bool operator()(const Disjunctive& s) const {
    return within_capacity(values(s.starts), values(s.durations),
                           std::vector<Int>(s.starts.size(), 1), 1);
  }

  bool operator()(const Cumulative& s) const {
    return within_capacity(values(s.starts), values(s.durations), values(s.demands),
                           solution[s.capacity]);
  }

  bool operator()(const Product& s) const {
    return solution.exact(s.left) * solution.exact(s.right) == solution.exact(s.result);
  }

  bool operator()(const Quotient& s) const {
    const Int divisor = solution[s.divisor];
    return divisor != 0 && solution[s.dividend] / divisor == solution[s.result];
  }

  bool operator()(const Remainder& s) const {
    const Int divisor = solution[s.divisor];
    return divisor != 0 && solution[s.dividend] % divisor == solution[s.result];
  }

  bool operator()(const Absolute& s) const {
    return magnitude(solution[s.value]) == solution[s.result];
  }

  bool operator()(const Maximum& s) const {
    const std::vector<Int> all = values(s.values);
    return !all.empty() && *std::max_element(all.begin(), all.end()) == solution[s.result];
  }

  bool operator()(const Element& s) const {
    const auto index = static_cast<std::size_t>(solution[s.index]);
    return index < s.values.size() && solution[s.values[index]] == solution[s.result];
  }

  bool operator()(const Circuit& s) const {
    const std::vector<Int> next = values(s.successors);
    std::vector<std::size_t> visited;
    for (std::size_t node = 0; node < next.size(); ++node) {
      if (!s.partial || static_cast<std::size_t>(next[node]) != node) visited.push_back(node);
    }
    std::size_t node = visited.empty() ? 0 : visited[0];
    for (std::size_t steps = 1; steps <= visited.size(); ++steps) {
      node = static_cast<std::size_t>(next[node]);
      if (node >= next.size() || (node == visited[0]) != (steps == visited.size())) return false;
    }
    return true;
  }

  bool operator()(const Table& s) const {
    return std::find(s.rows.begin(), s.rows.end(), values(s.values)) != s.rows.end();
  }

  /// The load peaks where some task starts.
  static bool within_capacity(const std::vector<Int>& starts, const std::vector<Int>& durations,
                              const std::vector<Int>& demands, Int capacity) {
    for (const Int time : starts) {
      Wide load = 0;
      for (std::size_t i = 0; i < starts.size(); ++i) {
        if (durations[i] < 0 || demands[i] < 0) return false;
        if (starts[i] <= time && time < starts[i] + durations[i]) load += demands[i];
      }
      if (load > capacity) return false;
    }
    return capacity >= 0;
  }
};

}  // namespace detail

/// Whether the values make `statement` true.
inline bool holds(const Statement& statement, const Solution& solution) {
  return std::visit(detail::Evaluator{solution}, statement);
}

/// Whether the values satisfy `constraint`, guard included.
inline bool satisfies(const Solution& solution, const Constraint& constraint) {
  if (solution[constraint.guard]) return holds(constraint.statement, solution);
  return !constraint.reified || !holds(constraint.statement, solution);
}

/// Says which domain or constraint the values break first, or nothing if they solve the model.
inline std::optional<std::string> violation(const Model& model, const Solution& solution) {
  for (std::size_t i = 0; i < model.variables().size(); ++i) {
    if (i >= solution.values().size() ||
        !model.variables()[i].domain.contains(solution.values()[i])) {
      return "variable " + std::to_string(i) + " (" + model.variables()[i].name +
             ") has no value in its domain";
    }
  }
  std::size_t position = 0;
  for (const Constraint& constraint : model.constraints()) {
    if (!satisfies(solution, constraint)) {
      return "constraint " + std::to_string(position) + " is violated";
    }
    ++position;
  }
  return std::nullopt;
}

/// The cost at each level of the model's objective, highest priority first.
inline std::vector<Int> costs(const Model& model, const Solution& solution) {
  std::vector<Int> result;
  for (const Objective& level : model.objectives()) result.push_back(solution[level.cost]);
  return result;
}

}  // namespace ladder
