// Ends a FlatZinc program in time, whatever it is doing. Needs POSIX.
#pragma once

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <ladder/flatzinc/flags.hpp>
#include <ladder/flatzinc/printer.hpp>
#include <thread>

namespace ladder::flatzinc {

/// Ends the process with the best solution so far on SIGINT or SIGTERM, and at the time limit. A
/// search gets a moment to end by itself; reading gets none. Call this before any other thread
/// starts, and keep the printer until the process ends.
inline void start_watchdog(Printer& printer, const Flags& flags) {
  constexpr std::chrono::milliseconds grace(300);
  const auto end = [&printer, grace, statistics = flags.statistics] {
    if (printer.interrupt()) std::this_thread::sleep_for(grace);
    printer.abandon(statistics);
    std::_Exit(printer.has_failed() ? EXIT_FAILURE : EXIT_SUCCESS);
  };

  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM}) sigaddset(&signals, signal);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([end, grace, signals] {
    int received = 0;
    sigwait(&signals, &received);
    // The last words may block for good, on a pipe that nobody reads.
    std::thread(end).detach();
    std::this_thread::sleep_for(3 * grace);
    std::_Exit(EXIT_FAILURE);
  }).detach();

  if (!flags.time_limit) return;
  std::thread([end, &printer, limit = *flags.time_limit] {
    std::this_thread::sleep_for(limit - printer.elapsed());
    end();
  }).detach();
}

}  // namespace ladder::flatzinc
