// The traced engine is a second instantiation, so it compiles beside the plain one.
#include <iostream>
#include <ladder/solver.hpp>
#include <ladder/trace/tracer.hpp>

#include "support/host.hpp"
#include "support/program.hpp"

namespace support {

ladder::Result Program::solve_traced(const ladder::Model& model,
                                     const ladder::Request& request) const {
  return with_host(host_, [&]<class Host>() {
    ladder::Solver<Host, ladder::Traced<>> solver(model, options_);
    ladder::Tracer tracer(model, solver.encoder(), trace_, std::cout);
    ladder::Result result = solver.solve(request);
    tracer.finish(result.status);
    return result;
  });
}

}  // namespace support
