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
  application.on_solved([&] {
    if (tracer) tracer->finish();
  });
  return application.run(arguments);
}

}  // namespace ladder::casp
