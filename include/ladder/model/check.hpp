// Judges values by the plain meaning of each constraint, which shares no code with its propagators.
#pragma once

#include <ladder/model/base.hpp>
#include <optional>
#include <string>
#include <vector>

namespace ladder {

/// Whether the values satisfy `constraint`, guard included.
inline bool satisfies(const Solution& solution, const Constraint& constraint) {
  if (solution[constraint.guard]) return constraint.statement.holds(solution);
  return !constraint.reified || !constraint.statement.holds(solution);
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
  for (const Boolean assumption : model.assumptions()) {
    if (!solution[assumption]) return "an assumption of the model is false";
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
