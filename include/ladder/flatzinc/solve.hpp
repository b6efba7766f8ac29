// Solves a FlatZinc problem as its flags and annotations say.
#pragma once

#include <concepts>
#include <ladder/flatzinc/flags.hpp>
#include <ladder/flatzinc/output.hpp>
#include <ladder/flatzinc/steer.hpp>
#include <ladder/search/portfolio.hpp>
#include <ladder/solver.hpp>
#include <ladder/techniques.hpp>
#include <string>

namespace ladder {
namespace detail::fzn {

inline bool enumerates(const flatzinc::Problem& problem, const flatzinc::Flags& flags) {
  return !problem.objective && (flags.all || flags.solutions);
}

/// Connects one search with its flags and its printer.
class Run {
 public:
  /// `search` is a solver or a portfolio, which must outlive this.
  template <class Search>
  Run(const flatzinc::Problem& problem, const flatzinc::Flags& flags, flatzinc::Printer& printer,
      Search& search)
      : problem_(&problem), flags_(&flags), printer_(&printer) {
    for (const std::string& warning : problem.warnings) warn(warning);
    tell("read " + std::to_string(problem.model.variables().size() - 1) + " variables and " +
         std::to_string(problem.model.constraints().size()) + " constraints");
    printer.on_interrupt([&search] { search.interrupt(); });
  }

  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run() { printer_->on_interrupt(nullptr); }

  bool enumerates() const { return fzn::enumerates(*problem_, *flags_); }

  /// Call this once the model is loaded.
  Request request() {
    loaded_ = printer_->elapsed();
    tell("search starts");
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
    ++shown_;
    if (flags_->statistics) printer_->note_statistics(progress(&solution));
    if (flags_->verbose) {
      tell("solution " + std::to_string(shown_) +
           (problem_->objective ? ", objective " + std::to_string(solution[*problem_->objective])
                                : ""));
    }
    return shown_ != flags_->solutions && !printer_->has_failed();
  }

  void finish(const Result& result, const Statistics& counts) {
    const bool wants_one = !problem_->objective && !enumerates();
    if (wants_one && result.solution) show(*result.solution);
    const bool complete = result.complete && !(wants_one && result.solution);
    tell("search ended after " + std::to_string(counts.conflicts) + " conflicts");
    if (complete && !problem_->assumed_range.empty()) warn(problem_->assumed_range);
    printer_->finish(complete, flags_->statistics ? statistics(result, counts) : "");
  }

 private:
  static std::string statistic(const std::string& name, auto value) {
    return "%%%mzn-stat: " + name + "=" + std::to_string(value) + "\n";
  }

  void warn(const std::string& text) { printer_->log("fzn-ladder: warning: " + text); }

  void tell(const std::string& text) {
    if (flags_->verbose)
      printer_->log("% " + std::to_string(printer_->elapsed().count()) + " s: " + text);
  }

  std::string progress(const Solution* best) const {
    std::string text = statistic("initTime", loaded_.count()) + statistic("solutions", shown_);
    if (!problem_->objective || best == nullptr) return text;
    return text + statistic("objective", (*best)[*problem_->objective]);
  }

  std::string statistics(const Result& result, const Statistics& counts) const {
    std::string text = progress(result.solution ? &*result.solution : nullptr);
    const auto add = [&](const std::string& name, auto value) { text += statistic(name, value); };
    add("solveTime", (printer_->elapsed() - loaded_).count());
    if (problem_->objective && result.solution) {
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

/// `is_last` says that the solver is not used again.
template <class Host, class Policies>
Status search(Solver<Host, Policies>& solver, const flatzinc::Problem& problem,
              const flatzinc::Flags& flags, flatzinc::Printer& printer, bool is_last) {
  Run run(problem, flags, printer, solver);
  Budget loading;
  if (flags.time_limit) {
    loading.deadline =
        std::chrono::steady_clock::now() +
        std::chrono::ceil<std::chrono::milliseconds>(*flags.time_limit - printer.elapsed());
  }
  if (!solver.encoder().update(loading)) {
    run.finish({}, solver.statistics());
    return Status::unknown;
  }
  steer(solver, problem.search, flags.free_search ? Style::alternating : Style::annotated);
  Request request = run.request();
  request.is_last = is_last;
  const auto show = [&](const Solution& solution) { return run.show(solution); };
  const Result result = run.enumerates() ? solver.enumerate(show, request) : solver.solve(request);
  run.finish(result, solver.statistics());
  return result.status;
}

/// What the annotation branches on is what the modeller takes for the decisions.
inline AllTechniques techniques_for(const flatzinc::Problem& problem) {
  AllTechniques techniques;
  for (const Branching& stage : problem.search.stages) {
    techniques.decisions.insert(techniques.decisions.end(), stage.values.begin(),
                                stage.values.end());
  }
  return techniques;
}

}  // namespace detail::fzn

namespace flatzinc {

/// Searches on one thread with the caller's solver, which must be for `problem.model`, and prints
/// the outcome, whose status it returns.
template <class Host, class Policies>
Status solve(Solver<Host, Policies>& solver, const Problem& problem, const Flags& flags,
             Printer& printer) {
  return detail::fzn::search(solver, problem, flags, printer, false);
}

/// Searches as the flags say, with all techniques, and prints the outcome. Several threads need the
/// embedded host, and listing the solutions of a problem without objective takes only one.
template <IncrementalSolver Host = Embedded>
void solve(const Problem& problem, const Flags& flags, Printer& printer, Options options = {}) {
  options = flags.applied_to(options);
  if (flags.threads > 1 && !std::same_as<Host, Embedded>) {
    throw UsageError("-p needs the embedded host");
  }
  if (flags.threads == 1 || detail::fzn::enumerates(problem, flags)) {
    Solver<Host> solver(problem.model, options);
    solver.use(detail::fzn::techniques_for(problem));
    detail::fzn::search(solver, problem, flags, printer, true);
    return;
  }
  Portfolio<> portfolio(problem.model, flags.threads, options);
  portfolio.use(detail::fzn::techniques_for(problem));
  detail::fzn::Run run(problem, flags, printer, portfolio);
  const Result result = portfolio.solve(run.request(), [&](Solver<>& member, std::size_t number) {
    detail::fzn::steer(member, problem.search,
                       detail::fzn::style_of_member(number, flags.free_search));
  });
  run.finish(result, portfolio.statistics());
}

}  // namespace flatzinc
}  // namespace ladder
