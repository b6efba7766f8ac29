// fzn-ladder: the FlatZinc solver that `minizinc --solver ladder` runs.

#include <csignal>
#include <cstdlib>
#include <iostream>
#include <ladder/flatzinc/read.hpp>
#include <ladder/flatzinc/solve.hpp>
#include <string_view>
#include <thread>
#include <vector>

#include "support/host.hpp"
#include "traced.hpp"

namespace fzn_ladder {

namespace fzn = ladder::flatzinc;

/// Ends the program with the best solution so far on SIGINT or SIGTERM, and soon after the time
/// limit if reading or loading overruns it. Call it before any other thread starts.
void watch(fzn::Printer& printer, std::optional<std::chrono::milliseconds> limit) {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM}) sigaddset(&signals, signal);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  const auto end = [&printer] {
    printer.finish(false);
    std::_Exit(EXIT_SUCCESS);
  };
  std::thread([end, signals] {
    int received = 0;
    sigwait(&signals, &received);
    end();
  }).detach();
  if (!limit) return;
  std::thread([end, limit] {
    std::this_thread::sleep_for(*limit + std::chrono::milliseconds(300));
    end();
  }).detach();
}

fzn::Problem read(const std::string& path) {
  if (path == "-") return fzn::read(std::cin, "standard input");
  std::ifstream file = ladder::open_file(path);
  return fzn::read(file, path);
}

/// Never returns after solving, as the watching threads still use the printer.
void run(const fzn::Flags& flags, fzn::Printer& printer) {
  watch(printer, flags.time_limit);
  support::with_host(flags.host, [&]<class Host>() {
    const fzn::Problem problem = read(flags.file);
    flags.trace.any() ? solve_with_trace(problem, flags, printer)
                      : fzn::solve<Host>(problem, flags, printer);
    std::_Exit(std::cout ? EXIT_SUCCESS : EXIT_FAILURE);
  });
}

}  // namespace fzn_ladder

int main(int argc, char** argv) {
  ladder::flatzinc::Printer printer(std::cout);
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
