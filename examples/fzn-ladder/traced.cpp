#include "traced.hpp"

#include <iostream>
#include <ladder/flatzinc/solve.hpp>
#include <ladder/trace/tracer.hpp>

void solve_with_trace(const ladder::flatzinc::Problem& problem,
                      const ladder::flatzinc::Flags& flags, ladder::flatzinc::Printer& printer) {
  if (flags.threads > 1 || flags.host != "embedded")
    throw ladder::UsageError("a trace needs the embedded host and one thread");
  ladder::Solver<ladder::Embedded, ladder::Traced<>> solver(problem.model, flags.applied_to({}));
  ladder::Tracer tracer(problem.model, solver.encoder(), flags.trace, std::cerr);
  tracer.finish(ladder::flatzinc::solve(solver, problem, flags, printer));
}
