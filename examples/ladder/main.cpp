// The `ladder` program: clingo with integer variables and constraints.
#include <algorithm>
#include <ladder/casp/application.hpp>
#include <ladder/casp/trace_options.hpp>

#include "hosts.hpp"
#include "traced.hpp"

int main(int argc, char** argv) {
  const std::span<const char* const> arguments(argv + 1, argv + argc);
  const auto asks_for_trace = [](std::string_view word) { return word.starts_with("--trace"); };
  if (std::ranges::any_of(arguments, asks_for_trace)) return run_with_trace(arguments);

  ladder::casp::Application application("ladder", LADDER_VERSION);
  offer_hosts_and_tools(application);
  ladder::TraceOptions only_for_help;
  add_trace_options(application.theory(), only_for_help);
  return application.run(arguments);
}
