// Solves a FlatZinc problem as its flags and annotations say.
#pragma once

#include <concepts>
#include <ladder/flatzinc/flags.hpp>
#include <ladder/flatzinc/output.hpp>
#include <ladder/flatzinc/steer.hpp>
#include <ladder/search/portfolio.hpp>
#include <ladder/solver.hpp>
#include <string>

namespace ladder {
namespace detail::fzn {

/// Connects one search with its flags and its printer.
class Run {
 public:
  Run(const flatzinc::Problem& problem, const flatzinc::Flags& flags, flatzinc::Printer& printer)
      : problem_(&problem), flags_(&flags), printer_(&printer) {}

  bool enumerates() const { return !problem_->objective && (flags_->all || flags_->solutions); }

  /// Call this once the model is loaded.
  Request request() {
    loaded_ = printer_->elapsed();
    Request request;
    if (flags_->time_limit) request.time_limit = *flags_->time_limit - loaded_;
    request.on_improvement = [this](const Progress& progress) { return show(progress.solution); };
    if (!enumerates()) return request;
    // Solutions that print alike are one solution, whatever the variables that MiniZinc introduced.
    request.projection.emplace();
    for (const flatzinc::Output& output : problem_->outputs) {
      request.projection->insert(request.projection->end(), output.values.begin(),
                                 output.values.end());
    }
    return request;
  }

  /// Returns whether more solutions are wanted.
  bool show(const Solution& solution) {
    const bool is_wanted = flags_->all || flags_->intermediate || flags_->solutions;
    printer_->solution(format(*problem_, solution), problem_->objective && !is_wanted);
    return ++shown_ != flags_->solutions;
  }

  void finish(const Result& result, const Statistics& counts) {
    const bool wants_one = !problem_->objective && !enumerates();
    if (wants_one && result.solution) show(*result.solution);
    printer_->finish(result.complete && !(wants_one && result.solution),
                     flags_->statistics ? statistics(result, counts) : "");
  }

 private:
  std::string statistics(const Result& result, const Statistics& counts) const {
    std::string text;
    const auto add = [&](const std::string& name, auto value) {
      text += "%%%mzn-stat: " + name + "=" + std::to_string(value) + "\n";
    };
    add("initTime", loaded_.count());
    add("solveTime", (printer_->elapsed() - loaded_).count());
    add("solutions", shown_);
    if (problem_->objective && result.solution) {
      add("objective", (*result.solution)[*problem_->objective]);
      add("objectiveBound", problem_->maximizes ? -result.lower_bounds[0] : result.lower_bounds[0]);
    }
    add("intVariables", counts.integers);
    add("boolVariables", counts.booleans);
    add("propagators", counts.lazy);
    add("nodes", counts.decisions);
    add("failures", counts.conflicts);
    add("restarts", counts.restarts);
    add("propagations", counts.propagations + counts.bounds);
    return text + "%%%mzn-stat-end\n";
  }

  const flatzinc::Problem* problem_;
  const flatzinc::Flags* flags_;
  flatzinc::Printer* printer_;
  std::chrono::duration<double> loaded_{};
  std::uint64_t shown_ = 0;
};

}  // namespace detail::fzn

namespace flatzinc {

/// Searches on one thread with the caller's solver, which must be for `problem.model`, and prints
/// the outcome.
template <class Host, class Policies>
void solve(Solver<Host, Policies>& solver, const Problem& problem, const Flags& flags,
           Printer& printer) {
  detail::fzn::Run run(problem, flags, printer);
  detail::fzn::steer(
      solver, problem.search,
      flags.free_search ? detail::fzn::Style::alternating : detail::fzn::Style::annotated);
  const auto show = [&](const Solution& solution) { return run.show(solution); };
  const Result result =
      run.enumerates() ? solver.enumerate(show, run.request()) : solver.solve(run.request());
  run.finish(result, solver.statistics());
}

/// Searches as the flags say, and prints the outcome. Several threads need the embedded host, and
/// listing the solutions of a problem without objective takes only one.
template <IncrementalSolver Host = Embedded>
void solve(const Problem& problem, const Flags& flags, Printer& printer, Options options = {}) {
  options.seed = flags.seed;
  if (flags.threads > 1 && !std::same_as<Host, Embedded>) {
    throw UsageError("-p needs the embedded host");
  }
  detail::fzn::Run run(problem, flags, printer);
  if (flags.threads == 1 || run.enumerates()) {
    Solver<Host> solver(problem.model, options);
    return solve(solver, problem, flags, printer);
  }
  Portfolio<> portfolio(problem.model, flags.threads, options);
  const Result result = portfolio.solve(run.request(), [&](Solver<>& member, std::size_t number) {
    detail::fzn::steer(member, problem.search,
                       detail::fzn::style_of_member(number, flags.free_search));
  });
  run.finish(result, portfolio.statistics());
}

}  // namespace flatzinc
}  // namespace ladder
