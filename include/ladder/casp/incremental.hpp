// The loop of `#include <incmode>.`, which clingo runs only for a program that it parsed itself.
#pragma once

#include <array>
#include <ladder/casp/symbol.hpp>
#include <limits>
#include <optional>
#include <string>

namespace ladder::casp::detail {

inline std::optional<Symbol> constant(clingo_control_t* control, const char* name) {
  if (!ask<bool>(clingo_control_has_const, control, name)) return std::nullopt;
  return ask<Symbol>(clingo_control_get_const, control, name);
}

inline int number_constant(clingo_control_t* control, const char* name, int otherwise) {
  const auto value = constant(control, name);
  if (!value) return otherwise;
  if (clingo_symbol_type(*value) != clingo_symbol_type_number) {
    throw InputError(std::string(name) + " must be a number, but is " + to_string(*value));
  }
  return ask<int>(clingo_symbol_number, *value);
}

/// The result at which the constant `istop` ends the loop.
inline clingo_solve_result_bitset_t stop_result(clingo_control_t* control) {
  const auto value = constant(control, "istop");
  std::string text = value ? to_string(*value) : "SAT";
  std::erase(text, '"');
  if (text == "SAT") return clingo_solve_result_satisfiable;
  if (text == "UNSAT") return clingo_solve_result_unsatisfiable;
  if (text == "UNKNOWN") return 0;
  throw InputError(R"(istop must be "SAT", "UNSAT" or "UNKNOWN", but is )" + text);
}

/// The program literal of `query(step)`, unless grounding was cut short by a conflict.
inline std::optional<clingo_literal_t> query_literal(clingo_control_t* control, Symbol step) {
  const auto* atoms = ask<const clingo_symbolic_atoms_t*>(clingo_control_symbolic_atoms, control);
  const auto found = ask<clingo_symbolic_atom_iterator_t>(
      clingo_symbolic_atoms_find, atoms, function_symbol("query", std::array{step}));
  if (!ask<bool>(clingo_symbolic_atoms_is_valid, atoms, found)) return std::nullopt;
  return ask<clingo_literal_t>(clingo_symbolic_atoms_literal, atoms, found);
}

/// Grounds `base` or `step(t)`, and `check(t)`, for t = 0, 1, ..., and calls `solve` for each with
/// only `query(t)` true.
template <class Solve>
void solve_incrementally(clingo_control_t* control, Solve solve) {
  const char* parameter = "t";
  clingo_call(clingo_control_add(control, "check", &parameter, 1, "#external query(t)."));
  const int least = number_constant(control, "imin", 0);
  const int most = number_constant(control, "imax", std::numeric_limits<int>::max());
  const clingo_solve_result_bitset_t stop = stop_result(control);
  std::optional<clingo_literal_t> query;
  for (int step = 0; step < most; ++step) {
    if (query) clingo_call(clingo_control_release_external(control, *query));
    const Symbol number = number_symbol(step);
    const clingo_part_t growth =
        step == 0 ? clingo_part_t{"base", nullptr, 0} : clingo_part_t{"step", &number, 1};
    const std::array parts{clingo_part_t{"check", &number, 1}, growth};
    clingo_call(clingo_control_ground(control, parts.data(), parts.size(), nullptr, nullptr));
    query = query_literal(control, number);
    if (query)
      clingo_call(clingo_control_assign_external(control, *query, clingo_truth_value_true));

    const clingo_solve_result_bitset_t result = solve();
    const auto answer =
        result & (clingo_solve_result_satisfiable | clingo_solve_result_unsatisfiable);
    if ((result & clingo_solve_result_interrupted) != 0) return;
    if (step + 1 >= least && answer == stop) return;
  }
}

}  // namespace ladder::casp::detail
