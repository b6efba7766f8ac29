// Solving with a traced engine. That is a second instantiation, so it has a unit of its own.
#pragma once

#include <ladder/flatzinc/flags.hpp>
#include <ladder/flatzinc/output.hpp>

/// Like `flatzinc::solve`, on the embedded host. The trace's text goes to standard error.
void solve_with_trace(const ladder::flatzinc::Problem& problem,
                      const ladder::flatzinc::Flags& flags, ladder::flatzinc::Printer& printer);
