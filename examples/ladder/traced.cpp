#include "traced.hpp"

#include <ladder/casp/traced.hpp>

int run_with_trace(std::span<const char* const> arguments) {
  ladder::casp::Application<ladder::Traced<>> application("ladder", LADDER_VERSION);
  return ladder::casp::run_traced(application, arguments);
}
