#include "programs.hpp"

#include <algorithm>
#include <ladder/casp/application.hpp>
#include <ladder/casp/trace_options.hpp>

#include "hosts.hpp"
#include "traced.hpp"

int run_ladder(std::span<const char* const> arguments) {
  const auto asks_for_trace = [](std::string_view word) { return word.starts_with("--trace"); };
  if (std::ranges::any_of(arguments, asks_for_trace)) return run_with_trace(arguments);

  ladder::casp::Application application("ladder", LADDER_VERSION);
  offer_hosts_and_tools(application);
  ladder::TraceOptions only_for_help;
  add_trace_options(application.theory(), only_for_help);
  return application.run(arguments);
}

int run_ladder_dl(std::span<const char* const> arguments) {
  ladder::casp::Application application("ladder-dl", LADDER_VERSION,
                                        ladder::casp::Dialect::clingo_dl);
  offer_hosts_and_tools(application);
  return application.run(arguments);
}
