// How integers appear in a model, in the shape that clingcon 5 gives them: as the extra symbols
// `__csp(name,value)` and `__csp_cost("costs")`, or clingo-dl's `dl(name,value)`, and in text as
// `Assignment:` and `Cost:`.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/casp/portable/integers.hpp>
#include <ladder/casp/portable/witness.hpp>
#include <ladder/casp/program.hpp>
#include <ladder/model/evaluate.hpp>
#include <string>
#include <vector>

namespace ladder::casp {
namespace detail {

/// clingo keeps these symbols with the model, so one that is printed later still has its values.
inline void extend(clingo_model_t* answer, const Integers& integers, const Solution& solution) {
  std::vector<Symbol> symbols;
  for (const auto& [name, value] : integers.shown(solution)) {
    symbols.push_back(
        function_symbol(value_name(integers.dialect()), std::array{name, number_symbol(value)}));
  }
  const Model& model = integers.program().model();
  if (!model.objectives().empty() && integers.dialect() == Dialect::clingcon) {
    const auto text =
        ask<Symbol>(clingo_symbol_create_string, joined(costs(model, solution)).c_str());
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
inline std::string format_model(const clingo_model_t* answer, const Style& style = {}) {
  Witness witness;
  std::vector<Symbol> shown = detail::symbols_of(answer, clingo_show_type_shown);
  std::sort(shown.begin(), shown.end(), clingo_symbol_is_less_than);
  for (const Symbol symbol : shown) witness.atoms.push_back(to_string(symbol));

  for (const Symbol symbol : detail::symbols_of(answer, clingo_show_type_theory)) {
    if (detail::matches(symbol, detail::value_name(Dialect::clingcon), 2) ||
        detail::matches(symbol, detail::value_name(Dialect::clingo_dl), 2)) {
      const auto pair = detail::arguments_of(symbol);
      witness.values.emplace_back(to_string(pair[0]), to_string(pair[1]));
    } else if (detail::matches(symbol, detail::cost_name, 1)) {
      witness.cost =
          detail::ask<const char*>(clingo_symbol_string, detail::arguments_of(symbol)[0]);
    }
  }
  return to_string(witness, style);
}

}  // namespace ladder::casp
