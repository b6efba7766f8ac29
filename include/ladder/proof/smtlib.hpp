// A model in SMT-LIB, from its statements as they were given.
#pragma once

#include <algorithm>
#include <concepts>
#include <functional>
#include <ladder/constraints/circuit/proof.hpp>
#include <ladder/proof/file.hpp>
#include <ladder/proof/global_meanings.hpp>
#include <ostream>
#include <string>
#include <variant>
#include <vector>

namespace ladder {
namespace detail::proof {

/// The names that the model's assertions got.
struct Assertions {
  std::vector<Premise> domains;  // By variable; 0 for a Boolean.
  std::vector<Premise> plain;    // By constraint.
  std::vector<Premise> general;  // By constraint; 0 if it has no parameters.
  std::vector<std::pair<Boolean, Premise>> assumptions;
  Premise last = 0;
};

inline std::string for_all(std::size_t parameters, const std::string& term) {
  std::string list;
  for (std::size_t i = 0; i < parameters; ++i)
    (list += i == 0 ? "" : " ") += Smt::apply(parameter(i), {"Int"});
  return Smt::apply("forall", {Smt::apply(list, {}), term});
}

/// A command takes one line, whatever a user's name or meaning holds.
inline std::string on_one_line(std::string text) {
  const auto is_control = [](char c) { return static_cast<unsigned char>(c) < ' '; };
  std::replace_if(text.begin(), text.end(), is_control, ' ');
  return text;
}

inline Meaning meaning_of(const Model& model, const Statement& statement) {
  const auto of = [&]<class Kind>(const Kind& kind) {
    if constexpr (std::same_as<Kind, Global>) {
      return GlobalMeanings(model)(kind);
    } else if constexpr (std::invocable<Meanings, Kind>) {
      return Meanings(model)(kind);
    } else {
      return meaning(Smt(model), kind);
    }
  };
  return std::visit(of, statement);
}

/// The values of the meaning's parameters that an inference of the statement's propagator needs.
inline Instances instances(const Smt& smt, const Statement& statement, const Case& ruled_out) {
  const auto of = [&](const auto& kind) {
    if constexpr (requires { instances_for(smt, kind, ruled_out); })
      return instances_for(smt, kind, ruled_out);
    return Instances();
  };
  return std::visit(of, statement);
}

/// Calls `write` with each line.
inline Assertions write_model(const Model& model, const std::vector<Boolean>& assumptions,
                              const std::function<void(const std::string&)>& write) {
  const Smt smt(model);
  Assertions names;
  const auto assert_that = [&](const std::string& term) {
    write("(assert (! " + on_one_line(term) + " :named p" + std::to_string(++names.last) + "))");
    return names.last;
  };
  names.domains.resize(model.variables().size());
  for (std::size_t i = 1; i < model.variables().size(); ++i) {
    const Declaration& declared = model.variables()[i];
    std::string line =
        Smt::apply("declare-const", {Smt::variable(i), declared.is_boolean ? "Bool" : "Int"});
    if (!declared.name.empty()) (line += " ; ") += on_one_line(declared.name);
    write(line);
    if (!declared.is_boolean)
      names.domains[i] = assert_that(Smt::member(Smt::variable(i), declared.domain));
  }
  for (const Constraint& constraint : model.constraints()) {
    const auto [plain, general, parameters] = meaning_of(model, constraint.statement);
    const std::string guard = smt(constraint.guard);
    const std::string whole =
        parameters == 0 ? plain : Smt::all({plain, for_all(parameters, general)});
    names.plain.push_back(assert_that(constraint.reified ? Smt::apply("=", {guard, whole})
                                                         : Smt::implication(guard, plain)));
    names.general.push_back(
        parameters == 0 ? 0 : assert_that(for_all(parameters, Smt::implication(guard, general))));
  }
  for (const auto* list : {&model.assumptions(), &assumptions}) {
    for (const Boolean assumed : *list)
      names.assumptions.emplace_back(assumed, assert_that(smt(assumed)));
  }
  for (const Objective& level : model.objectives())
    write(Smt::apply("minimize", {smt(level.cost)}));
  return names;
}

}  // namespace detail::proof

/// Writes the declarations, assertions and objectives of a model, as its certificates have them.
/// Throws `UsageError` for a constraint that gives no meaning.
inline void write_smtlib(std::ostream& out, const Model& model,
                         const std::vector<Boolean>& assumptions = {}) {
  detail::proof::write_model(model, assumptions,
                             [&](const std::string& line) { out << line << '\n'; });
}

}  // namespace ladder
