// Solves a FlatZinc problem with a certificate.
#pragma once

#include <ladder/flatzinc/solve.hpp>
#include <ladder/proof/certificate.hpp>
#include <string>

namespace ladder::flatzinc {

/// Like `solve`, and writes a certificate to `path`. Throws `UsageError` for flags that ask for
/// several threads or for all solutions, and `Error`, after printing the outcome, if the file could
/// not be written.
template <IncrementalSolver Host = Embedded>
void certify(const Problem& problem, const Flags& flags, Printer& printer,
             const std::string& path) {
  if (flags.threads > 1 || flags.trace.any())
    throw UsageError("--proof needs one thread and no trace");
  if (detail::fzn::enumerates(problem, flags))
    throw UsageError("--proof cannot certify a list of solutions");
  Solver<Host> solver(problem.model, flags.applied_to({}));
  Certificate certificate(path, solver);
  detail::fzn::Run run(problem, flags, printer, solver);
  detail::fzn::steer(
      solver, problem.search,
      flags.free_search ? detail::fzn::Style::alternating : detail::fzn::Style::annotated);
  const Result result = solver.solve(run.request());
  run.finish(result, solver.statistics());
  certificate.finish(result);
}

}  // namespace ladder::flatzinc
