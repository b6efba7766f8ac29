// The integer side of a front end, step after step, whoever grounds and whoever solves.
#pragma once

#include <ladder/casp/portable/assumed.hpp>
#include <ladder/casp/portable/differences.hpp>
#include <ladder/casp/portable/step.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::casp::detail {

/// A `Program`, and what its dialect makes of a solution.
class Integers {
 public:
  /// By variable of the model.
  using Values = std::vector<std::optional<Int>>;

  Integers(const Grounder& grounder, Dialect dialect) : program_(grounder), dialect_(dialect) {}

  Dialect dialect() const { return dialect_; }
  Program& program() { return program_; }
  const Program& program() const { return program_; }

  void add(Step& step, const Reader::Booleans& booleans, const DifferenceSettings& settings,
           const Differences::Choices& choices) {
    if (dialect_ == Dialect::clingcon) {
      step.add_to(program_, booleans);
    } else {
      program_.limit(-Differences::max_total, Differences::max_total);
      step.add_to(program_, booleans, [&](Place place, Boolean guard, const Statement& said) {
        const auto* linear = std::get_if<Linear>(&said);
        if (linear == nullptr) throw InputError("the language of clingo-dl has only differences");
        differences_.add(program_, place, guard, *linear, choices);
      });
      differences_.end_step(program_, settings);
    }
    if (!program_.model().assumptions().empty())
      throw UsageError("an atom cannot use `Model::assume` or `Model::push`; use an external");
    shown_ = program_.shown();
  }

  Values values(const Solution& solution) const {
    if (dialect_ == Dialect::clingo_dl) return differences_.values(solution);
    return {solution.values().begin(), solution.values().end()};
  }

  /// The variables that are printed, sorted by name.
  std::vector<std::pair<Symbol, Int>> shown(const Solution& solution) const {
    const Values all = values(solution);
    std::vector<std::pair<Symbol, Int>> result;
    for (const NamedVariable& variable : shown_) {
      const std::optional<Int> value = all[variable.integer.index()];
      if (value && (variable.shown.is_constant() || solution[variable.shown]))
        result.emplace_back(variable.name, *value);
    }
    return result;
  }

  /// What to tell the user after a search that has finished, whose last model had these costs.
  std::optional<std::string> caveat(const std::vector<Int>& costs) const {
    if (dialect_ == Dialect::clingcon) return range_caveat(program_);
    return costs.empty() ? std::nullopt : differences_.caveat(costs.front());
  }

 private:
  Program program_;
  Dialect dialect_;
  Differences differences_;
  std::vector<NamedVariable> shown_;
};

/// The function that carries a value among the symbols of a model.
inline const char* value_name(Dialect dialect) {
  return dialect == Dialect::clingo_dl ? "dl" : "__csp";
}
inline constexpr const char* cost_name = "__csp_cost";

}  // namespace ladder::casp::detail
