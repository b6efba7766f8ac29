// ladder-aspif: solves ground constraint answer set programs with the standard library alone.
#include <atomic>
#include <chrono>
#include <csignal>
#include <fstream>
#include <iostream>
#include <ladder/asp/aspif.hpp>
#include <ladder/asp/solve.hpp>
#include <ladder/casp/standalone.hpp>
#include <ladder/solver.hpp>

#include "flags.hpp"

namespace {

namespace asp = ladder::asp;
namespace casp = ladder::casp;

std::atomic<ladder::Solver<>*> running = nullptr;
std::atomic<bool> signalled = false;

/// Outside search there is no answer to save, so the signal ends the program.
void on_signal(int number) {
  signalled = true;
  if (ladder::Solver<>* solver = running) return solver->interrupt();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

int run(const aspif::Flags& flags, std::istream& input) {
  const auto start = std::chrono::steady_clock::now();
  casp::Standalone theory;
  asp::Program rules(theory.program().model());
  ladder::Solver<> solver(rules.model());
  asp::AspifReader reader(input, flags.file);
  casp::Report report(flags.output);
  report.begin("ladder-aspif version " LADDER_VERSION, {flags.file});

  asp::Summary summary;
  while (!summary.interrupted && !signalled && reader.read_step(rules)) {
    theory.add_step(reader.theory(), rules);
    asp::Query query = flags.query;
    if (query.time_limit) *query.time_limit -= std::chrono::steady_clock::now() - start;
    if (flags.project) query.projection = rules.projection();
    if (flags.project && !rules.has_projection() && !theory.program().shows_all()) {
      for (const ladder::Expression& value : theory.shown_values())
        query.projection->push_back(value);
    }
    report.begin_step(query);
    const auto leave = [](ladder::Solver<>* /*solver*/) { running = nullptr; };
    const std::unique_ptr<ladder::Solver<>, decltype(leave)> searching(running = &solver, leave);
    summary = asp::solve(rules, solver, query, [&](const asp::AnswerSet& answer) {
      report.add(report.wants_witnesses() ? theory.witness(rules, answer) : casp::Witness(),
                 answer);
      return !signalled;
    });
    report.end_step(summary);
    if (const auto caveat = theory.caveat(summary))
      std::cerr << "ladder-aspif: " << *caveat << '\n';
  }

  const ladder::Statistics all = solver.statistics();
  const casp::Report::Counts counts{{"Choices", all.decisions},
                                    {"Conflicts", all.conflicts},
                                    {"Rules", rules.counts().rules},
                                    {"Atoms", rules.counts().atoms},
                                    {"Loop atoms", rules.counts().loop_atoms}};
  using Stop = casp::Report::Stop;
  const Stop early = signalled ? Stop::signal : Stop::time_limit;
  return report.finish(summary.interrupted || signalled ? early : Stop::none,
                       flags.statistics ? counts : casp::Report::Counts());
}

}  // namespace

int main(int argc, char** argv) {
  constexpr int error_code = 65;  // As clingo's.
  try {
    const aspif::Flags flags = aspif::parse_flags({argv + 1, argv + argc});
    if (flags.help) return (std::cout << aspif::help) ? 0 : error_code;
    for (const int number : {SIGINT, SIGTERM}) std::signal(number, on_signal);
    std::ifstream file;
    if (flags.file != "-") file = ladder::open_file(flags.file);
    return run(flags, flags.file == "-" ? std::cin : file);
  } catch (const std::exception& error) {
    std::cerr << "ladder-aspif: " << error.what() << '\n';
    return error_code;
  }
}
