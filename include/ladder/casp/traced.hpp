// Runs a front end under a `Tracer`.
#pragma once

#include <iostream>
#include <ladder/casp/application.hpp>
#include <ladder/casp/trace_options.hpp>
#include <ladder/trace/tracer.hpp>
#include <optional>
#include <span>

namespace ladder::casp {

/// Runs an application with the options of `add_trace_options`, and returns its exit code.
template <class Policies>
int run_traced(Application<Policies>& application, std::span<const char* const> arguments) {
  TraceOptions options;
  std::optional<Tracer> tracer;
  Theory<Policies>& theory = application.theory();
  add_trace_options(theory, options);
  theory.settings().copy_names = true;
  theory.propagator().on_encoder([&](Encoder<Policies>& encoder) {
    if (theory.threads() > 1) throw UsageError("a trace needs one thread");
    tracer.emplace(theory.program().model(), encoder, options, std::cout);
  });
  const auto conclude = [&](clingo_solve_result_bitset_t result,
                            const std::atomic<bool>& /*stop*/) {
    const bool is_best = (result & clingo_solve_result_exhausted) != 0 &&
                         !theory.program().model().objectives().empty();
    Status status = Status::unknown;
    if ((result & clingo_solve_result_unsatisfiable) != 0) status = Status::infeasible;
    if ((result & clingo_solve_result_satisfiable) != 0)
      status = is_best ? Status::optimal : Status::feasible;
    if (tracer) tracer->finish(status);
    return std::string();
  };
  application.watch({[](clingo_control_t* /*control*/) {}, [] {}, conclude});
  return application.run(arguments);
}

}  // namespace ladder::casp
