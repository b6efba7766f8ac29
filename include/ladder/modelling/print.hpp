// `<<` for models, variables and explanations.
#pragma once

#include <ladder/modelling/describe.hpp>
#include <ladder/modelling/explain.hpp>
#include <ladder/modelling/parameters.hpp>
#include <ostream>
#include <string>
#include <vector>

namespace ladder {

/// Prints `_x7`, as a variable does not know its name. `describe(model, x)` does.
inline std::ostream& operator<<(std::ostream& out, Integer variable) {
  return out << "_x" << variable.index();
}

/// Prints `_b7`, `not _b7`, `true` or `false`.
inline std::ostream& operator<<(std::ostream& out, Boolean boolean) {
  if (boolean.is_constant()) return out << (boolean.negated() ? "false" : "true");
  return out << (boolean.negated() ? "not _b" : "_b") << boolean.index();
}

/// Prints the variables, constraints, assumptions and objectives in full, one on each line.
inline std::ostream& operator<<(std::ostream& out, const Model& model) {
  const detail::Describer full(model, detail::Describer::uncut);
  for (std::size_t i = 1; i < model.variables().size(); ++i) {
    const Declaration& variable = model.variables()[i];
    out << (variable.is_boolean ? "boolean " : "integer ") << detail::variable_name(model, i);
    if (!variable.is_boolean) out << " in {" << full.text(variable.domain) << '}';
    out << '\n';
  }
  const std::vector<const std::string*> names = detail::name_of_each_constraint(model);
  for (std::size_t i = 0; i < names.size(); ++i) {
    out << (model.is_definition(i) ? "define " : "require ") << full.text(model.constraints()[i])
        << detail::parameters_of(model.constraints()[i].statement);
    if (names[i] != nullptr) out << "  % " << detail::on_one_line(*names[i]);
    out << '\n';
  }
  for (const Boolean assumption : model.assumptions())
    out << "assume " << full.text(assumption) << '\n';
  for (const Objective& level : model.objectives()) {
    out << "minimize " << full.text(level.cost);
    if (model.objectives().size() > 1) out << " at priority " << level.priority;
    out << '\n';
  }
  return out;
}

/// Prints the verdict in words, and then each name on a line of its own.
inline std::ostream& operator<<(std::ostream& out, const Explanation& why) {
  if (why.status == Status::unknown) return out << "It is not known whether there is a solution.\n";
  if (why.status != Status::infeasible) return out << "There is a solution.\n";
  if (why.names.empty()) return out << "There is no solution even without the named constraints.\n";
  out << (why.names.size() == 1 ? "This cannot hold" : "These cannot hold together")
      << (why.minimal ? ":\n" : ", and some may be needless:\n");
  for (const std::string& name : why.names) out << "  " << detail::on_one_line(name) << '\n';
  return out;
}

}  // namespace ladder
