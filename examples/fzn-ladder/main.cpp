// fzn-ladder: the FlatZinc solver that `minizinc --solver ladder` runs.

#include <cstdlib>
#include <iostream>
#include <ladder/flatzinc/certify.hpp>
#include <ladder/flatzinc/explain.hpp>
#include <ladder/flatzinc/read.hpp>
#include <ladder/flatzinc/solve.hpp>
#include <ladder/flatzinc/watchdog.hpp>
#include <string_view>
#include <vector>

#include "support/host.hpp"
#include "traced.hpp"

namespace fzn_ladder {

namespace fzn = ladder::flatzinc;

/// Leaves without freeing the solver, which for a large model takes long.
[[noreturn]] void leave() {
  if (!std::cout) std::cerr << "fzn-ladder: the output could not be written\n";
  std::_Exit(std::cout ? EXIT_SUCCESS : EXIT_FAILURE);
}

fzn::Problem read(const fzn::Flags& flags) {
  const fzn::ReadOptions options{.keep_items = flags.explain};
  if (flags.file == "-") return fzn::read(std::cin, "standard input", options);
  std::ifstream file = ladder::open_file(flags.file);
  return fzn::read(file, flags.file, options);
}

/// Never returns after solving, as the watching threads still use the printer.
void run(const fzn::Flags& flags, fzn::Printer& printer) {
  fzn::start_watchdog(printer, flags);
  if (!flags.trace.any() && flags.proof.empty()) printer.after_finish(leave);
  support::with_host(flags.host, [&]<class Host>() {
    const fzn::Problem problem = read(flags);
    if (flags.explain && fzn::explain(problem, flags, printer)) leave();
    if (!flags.proof.empty()) {
      fzn::certify<Host>(problem, flags, printer, flags.proof);
    } else if (flags.trace.any()) {
      solve_with_trace(problem, flags, printer);
    } else {
      fzn::solve<Host>(problem, flags, printer);
    }
    leave();
  });
}

}  // namespace fzn_ladder

int main(int argc, char** argv) {
  ladder::flatzinc::Printer printer(std::cout, std::cerr);
  try {
    const auto flags =
        ladder::flatzinc::parse_flags(std::vector<std::string_view>(argv + 1, argv + argc));
    if (!flags.help) fzn_ladder::run(flags, printer);
    std::cout << "Usage: fzn-ladder [FLAGS] MODEL.fzn\n\n"
              << ladder::flatzinc::flags_help << "\nHosts: " << support::host_names() << '\n';
  } catch (const std::exception& error) {
    std::cerr << "fzn-ladder: " << error.what() << '\n';
    std::_Exit(EXIT_FAILURE);
  }
}
