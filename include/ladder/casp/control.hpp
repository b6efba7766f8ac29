// The parts of a clingo control object that the front end uses: its configuration and its backend.
#pragma once

#include <ladder/casp/symbol.hpp>
#include <string>

namespace ladder::casp::detail {

using ladder::detail::change_setting;
using ladder::detail::clingo_setting;

/// Calls `add` with the backend, through which it adds ground statements to the current step.
template <class Add>
void with_backend(clingo_control_t* control, Add add) {
  auto* backend = ask<clingo_backend_t*>(clingo_control_backend, control);
  clingo_call(clingo_backend_begin(backend));
  add(backend);
  clingo_call(clingo_backend_end(backend));
}

/// A program atom without a name.
inline clingo_atom_t new_atom(clingo_backend_t* backend) {
  return ask<clingo_atom_t>(clingo_backend_add_atom, backend, nullptr);
}

}  // namespace ladder::casp::detail
