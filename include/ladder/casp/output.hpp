// How integers appear in a model, in the shape that clingcon 5 gives them: as the extra symbols
// `__csp(name,value)` and `__csp_cost("costs")`, and in text as `Assignment:` and `Cost:`.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/casp/program.hpp>
#include <ladder/model/evaluate.hpp>
#include <span>
#include <string>
#include <vector>

namespace ladder::casp {
namespace detail {

inline constexpr const char* value_name = "__csp";
inline constexpr const char* cost_name = "__csp_cost";

inline void append_word(std::string& line, const std::string& word) {
  if (!line.empty()) line += ' ';
  line += word;
}

/// clingo keeps these symbols with the model, so one that is printed later still has its values.
inline void extend(clingo_model_t* answer, const Model& model, const Solution& solution,
                   std::span<const NamedVariable> shown) {
  std::vector<Symbol> symbols;
  symbols.reserve(shown.size() + 1);
  for (const NamedVariable& variable : shown) {
    if (!variable.shown.is_constant() && !solution[variable.shown]) continue;
    const Symbol value = number_symbol(solution.values()[variable.integer.index()]);
    symbols.push_back(function_symbol(value_name, std::array{variable.name, value}));
  }
  if (!model.objectives().empty()) {
    std::string levels;
    for (const Int cost : costs(model, solution)) append_word(levels, std::to_string(cost));
    const auto text = ask<Symbol>(clingo_symbol_create_string, levels.c_str());
    symbols.push_back(function_symbol(cost_name, std::array{text}));
  }
  clingo_call(clingo_model_extend(answer, symbols.data(), symbols.size()));
}

inline std::vector<Symbol> symbols_of(const clingo_model_t* answer,
                                      clingo_show_type_bitset_t kind) {
  std::vector<Symbol> symbols(ask<std::size_t>(clingo_model_symbols_size, answer, kind));
  clingo_call(clingo_model_symbols(answer, kind, symbols.data(), symbols.size()));
  return symbols;
}

}  // namespace detail

/// The lines that stand for a model that `Theory::on_model` has seen: its shown atoms, its
/// assignment, and the cost of its integers if they have an objective.
inline std::string format_model(const clingo_model_t* answer) {
  std::vector<Symbol> shown = detail::symbols_of(answer, clingo_show_type_shown);
  std::sort(shown.begin(), shown.end(), clingo_symbol_is_less_than);
  std::string atoms;
  for (const Symbol symbol : shown) detail::append_word(atoms, to_string(symbol));

  std::string assignment;
  std::string cost;
  for (const Symbol symbol : detail::symbols_of(answer, clingo_show_type_theory)) {
    if (detail::matches(symbol, detail::value_name, 2)) {
      const auto pair = detail::arguments_of(symbol);
      detail::append_word(assignment, to_string(pair[0]) + "=" + to_string(pair[1]));
    } else if (detail::matches(symbol, detail::cost_name, 1)) {
      const Symbol levels = detail::arguments_of(symbol)[0];
      cost = std::string("Cost: ") + detail::ask<const char*>(clingo_symbol_string, levels) + "\n";
    }
  }
  return atoms + "\nAssignment:\n" + assignment + "\n" + cost;
}

}  // namespace ladder::casp
