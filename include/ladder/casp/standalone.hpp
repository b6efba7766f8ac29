// Constraint answer set programs without clingo: ground theory atoms on top of an `asp::Program`.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/asp/program.hpp>
#include <ladder/asp/query.hpp>
#include <ladder/casp/portable/integers.hpp>
#include <ladder/casp/portable/table.hpp>
#include <ladder/casp/portable/witness.hpp>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::casp {

/// Adds the constraint atoms of each step to the model that has its rules.
class Standalone {
 public:
  /// The atoms of a dialect.
  explicit Standalone(Dialect dialect = Dialect::clingcon)
      : Standalone(detail::language_of(dialect), dialect) {}
  /// The atoms of `language`, with the answers of a dialect.
  explicit Standalone(Language language, Dialect dialect = Dialect::clingcon)
      : language_(std::move(language)), integers_(grounder_, dialect) {}

  Standalone(const Standalone&) = delete;
  Standalone& operator=(const Standalone&) = delete;

  /// The kinds of atom, to add more.
  Language& language() { return language_; }
  /// The variables. Give its model to the `asp::Program` and to the solver.
  Program& program() { return integers_.program(); }
  /// The settings of `Dialect::clingo_dl`.
  DifferenceSettings& differences() { return differences_; }

  /// Call this after `rules.end_step()`. Atoms of other theories are left alone. Throws
  /// `InputError`, which names the atom.
  void add_step(const asp::TheoryData& atoms, asp::Program& rules) {
    Model& model = program().model();
    if (&model != &rules.model()) throw UsageError("the rules must go into `program().model()`");
    detail::Step step(language_, {grounder_, &atoms}, [&](asp::Atom atom) {
      return detail::Occurrence{rules.is_derived(atom), rules.is_used(atom)};
    });
    std::vector<asp::Atom> underived = step.heads();
    std::erase_if(underived, [&](asp::Atom atom) { return rules.is_derived(atom); });
    for (const asp::Atom atom : underived) model.add(!rules.boolean(atom));
    // The model's objective has the rules' weights too, and `Cost:` shows the integers' share.
    const std::vector<Objective> earlier = model.objectives();
    model.clear_objectives();
    integers_.add(
        step, [&](asp::ProgramLiteral literal) { return rules.boolean(literal); }, differences_,
        [&] { return model.boolean(); });
    for (const Objective& level : model.objectives()) costs_[level.priority] += level.cost;
    for (const Objective& level : earlier) model.minimize(level.cost, level.priority);
  }

  /// What is printed of an answer set. The atoms are in the order of `rules.shown()`.
  Witness witness(const asp::Program& rules, const asp::AnswerSet& answer) const {
    Witness result;
    for (const std::size_t position : answer.shown)
      result.atoms.push_back(rules.shown()[position].text);
    for (const auto& [name, value] : integers_.shown(answer.solution))
      result.values.emplace_back(grounder_.text(name), std::to_string(value));
    std::vector<Int> costs;
    for (const auto& level : costs_) costs.push_back(answer.solution[level.second]);
    if (!costs.empty() && integers_.dialect() == Dialect::clingcon)
      result.cost = detail::joined(costs);
    return result;
  }

  /// The values of the shown variables, to add to a projection. A hidden one does not count.
  Expressions shown_values() {
    Expressions values;
    for (const NamedVariable& variable : program().shown()) {
      const Int hidden = program().model().range(variable.integer).lb - 1;
      values.push_back(program().when(variable.shown, variable.integer, hidden));
    }
    return values;
  }

  /// The `Query::projection` that gives each model of the dialect once.
  std::optional<Expressions> identity() const {
    if (integers_.dialect() == Dialect::clingcon) return std::nullopt;
    const Model& model = integers_.program().model();
    Expressions booleans;
    for (std::size_t i = 1; i < model.variables().size(); ++i) {
      if (model.variables()[i].is_boolean) booleans.emplace_back(model.boolean_at(i));
    }
    return booleans;
  }

  /// A warning, if the verdict of a solve call may rest on a range that the program did not state.
  std::optional<std::string> caveat(const asp::Summary& summary) const {
    return summary.complete ? integers_.caveat(summary.costs) : std::nullopt;
  }

 private:
  detail::TableGrounder grounder_;
  Language language_;
  detail::Integers integers_;
  DifferenceSettings differences_;
  std::map<int, Expression, std::greater<>> costs_;  // By priority.
};

}  // namespace ladder::casp
