// The option `--host`: clingo grounds, and any host of the library solves.
//
// clingo still reads the command line, and ends each step with a solve call that does nothing. All
// that it would print is printed by a `Report` instead. With `--host=auto` clingo gets the ground
// program too, and its call is interrupted if another host takes over.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ladder/casp/delegate.hpp>
#include <ladder/casp/hosts/run.hpp>
#include <ladder/casp/signals.hpp>
#include <ladder/techniques.hpp>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::casp {
namespace detail {

template <class Host>
class SolverOn final : public HostSolver {
 public:
  SolverOn(const Model& model, const Options& options) : solver_(model, options) {
    solver_.use(all_techniques);
  }

  asp::Summary solve(asp::Program& rules, const asp::Query& query,
                     const asp::OnAnswerSet& listener) override {
    return asp::solve(rules, solver_, query, listener);
  }
  void interrupt() override { solver_.interrupt(); }
  Statistics statistics() const override { return solver_.statistics(); }

  bool is_fixed(std::size_t variable) override {
    const auto& trail = solver_.engine().trail();
    if (const auto literal = solver_.encoder().find_literal(variable)) {
      solver_.engine().reserve(*literal);
      return trail.is_true(*literal) || trail.is_false(*literal);
    }
    const auto view = solver_.encoder().find_view(variable);
    return view && trail.is_fixed(view->variable());
  }

 private:
  Solver<Host> solver_;
};

}  // namespace detail

/// The hosts that an application offers besides clingo: `application.offer(std::move(hosts))`.
class Hosts final : public detail::Delegate {
 public:
  /// Lets `--host=name` choose this host. `--host=auto` chooses between clingo and the first.
  template <IncrementalSolver Host>
  void add(std::string name) {
    hosts_.emplace_back(std::move(name), [](const Model& model, const Options& options) {
      return std::make_unique<detail::SolverOn<Host>>(model, options);
    });
  }

  /// Adds the option `--proof`. `Certifying` is a solver on the first host that is made of a model,
  /// options and a path, such as that of `casp/hosts/certified.hpp`.
  template <class Certifying>
  void certify_with() {
    certifying_ = [](const Model& model, const Options& options, const std::string& path) {
      return std::make_unique<Certifying>(model, options, path);
    };
  }

 private:
  enum class Phase { preparing, searching, finished };

  /// What a signal handler shares with the rest.
  struct Signals {
    std::atomic<Phase> phase = Phase::preparing;
    std::atomic<Report::Stop> stop = Report::Stop::none;
  };

  std::vector<Option> options() override {
    std::string names = "clingo|auto";
    for (const auto& host : hosts_) names += "|" + host.first;
    const auto check = [this, names](std::string_view name) {
      if (name != "clingo" && name != "auto" && find(name) == nullptr)
        throw UsageError("expected one of " + names);
    };
    std::vector<Option> all{{"host",
                             "Solve on this host\n      <arg>: {" + names + "} [" + choice_ + "]",
                             nullptr, "<arg>", check}};
    if (certifying_) {
      all.push_back({"proof", "Write a certificate for ladder-check to this file", nullptr,
                     "<file>", [](std::string_view /*read_earlier*/) {}});
    }
    return all;
  }

  const detail::HostSolver::Factory* find(std::string_view name) const {
    for (const auto& host : hosts_) {
      if (host.first == name) return &host.second;
    }
    return nullptr;
  }

  void adjust(detail::Arguments& arguments) override {
    if (certifying_ && !hosts_.empty()) proof_ = arguments.value({"proof", 4});
    choice_ = arguments.value({"host", 2}).value_or(choice_);
    if (proof_ && choice_ == "auto") choice_ = hosts_.front().first;
    output_ = detail::report_settings(arguments);
    for (const char* name : {"lemma-in", "lemma-out", "pre", "compute", "hcc-out"}) {
      if (arguments.value({name, std::string_view(name).size(), 0, ""}))
        obstacle_ = std::string("--") + name;
    }
    // A malformed format stays, for clingo to refuse.
    const std::string format = arguments.value(detail::format_option).value_or("0");
    if (replaces_clingo() && format.size() == 1 && format[0] >= '0' && format[0] <= '3')
      arguments.set(detail::format_option, "3");
    const bool is_plain =
        format == "0" && arguments.value({"verbose", 4, 'V', "3"}).value_or("1") <= "1";
    if (choice_ == "auto" && !is_plain) choice_ = "clingo";
    // clingo would end the process with the code of its own call.
    if (choice_ != "clingo") arguments.remove({"fast-exit", 3, 0, ""});
  }

  void start(clingo_control_t* control, Job job) override {
    if (proof_ && choice_ != hosts_.front().first)
      throw UsageError("--proof needs --host=" + hosts_.front().first);
    if (choice_ == "clingo") return;
    control_ = control;
    name_ = job.name;
    output_.value_name = detail::value_name(job.dialect);
    report_.emplace(output_);
    is_taken_ = replaces_clingo();
    if (is_taken_) report_->begin(job.name + " version " + job.version, job.files);
    if (!obstacle_) obstacle_ = detail::option_of_clingo(control);
    if (obstacle_) return require_clingo(*obstacle_);
    if (!is_taken_ &&
        (hosts_.empty() || job.dialect != Dialect::clingcon || !asks_for_one_answer()))
      return;
    run_ = std::make_unique<detail::HostedRun>(control, *job.language, job.dialect, *job.settings,
                                               is_taken_);
  }

  bool replaces_clingo() const override { return find(choice_) != nullptr; }

  void note_shown(const char* name, std::uint32_t arity, bool positive) override {
    run_->recorder().note_shown(name, arity, positive);
  }

  void require_clingo(const std::string& feature) override {
    if (replaces_clingo()) throw asp::UnsupportedError(feature + " needs --host=clingo");
    obstacle_ = feature;
  }

  void expect_steps() override {
    if (!replaces_clingo()) obstacle_ = "several steps";
  }

  /// A program with many rules then stays with clingo, so copying more of them is wasted.
  void expect_no_objective() override {
    constexpr std::size_t many_rules = 10'000;
    if (run_ != nullptr && !replaces_clingo()) run_->recorder().stop_after(many_rules);
  }

  bool take_step() override {
    if (run_ == nullptr) return false;
    if (replaces_clingo()) {
      run_->load();
    } else if (load_if_it_pays()) {
      is_taken_ = true;
      clingo_control_interrupt(control_);
    }
    return is_taken_;
  }

  /// clingo is the better enumerator, and only it has its statistics.
  bool asks_for_one_answer() const {
    const auto is = [&](const char* path, std::string_view value) {
      return detail::clingo_setting(control_, path) == value;
    };
    return is("solve.project", "no") && is("solve.enum_mode", "auto") &&
           is("solve.opt_mode", "opt") && is("solve.solve_limit", "umax,umax") && is("stats", "0");
  }

  /// The library's own search pays where its techniques have an objective or a budget to work on,
  /// and where the integers are nearly all there is.
  bool load_if_it_pays() {
    detail::Recorder& recorder = run_->recorder();
    const std::size_t atoms = recorder.theory().atoms().size();
    if (obstacle_ || !recorder.is_complete() || atoms == 0 ||
        clingo_control_is_conflicting(control_))
      return false;
    if (!recorder.has_objective() && !recorder.has_budget() && recorder.rule_count() > atoms)
      return false;
    try {
      run_->load();
    } catch (const Error&) {
      return false;  // clingo either solves it or reports the same.
    }
    const std::string models = detail::clingo_setting(control_, "solve.models");
    return !run_->model().objectives().empty() || models == "-1" || models == "1";
  }

  clingo_solve_result_bitset_t solve() override {
    if (proof_) {
      run_->start([&](const Model& model, const Options& options) {
        return certifying_(model, options, *proof_);
      });
    }
    run_->start(replaces_clingo() ? *find(choice_) : hosts_.front().second);
    signals_->phase = Phase::searching;
    const asp::Summary summary = run_->solve(*report_, replaces_clingo());
    signals_->phase = Phase::preparing;
    if (const auto caveat = has_warned_ ? std::nullopt : run_->caveat(summary)) {
      std::fprintf(stderr, "*** Warn : (%s): %s\n", name_.c_str(), caveat->c_str());
      has_warned_ = true;
    }
    clingo_solve_result_bitset_t result = 0;
    if (summary.models > 0) result |= clingo_solve_result_satisfiable;
    if (summary.models == 0 && summary.complete) result |= clingo_solve_result_unsatisfiable;
    if (signals_->stop != Report::Stop::none) result |= clingo_solve_result_interrupted;
    return result;
  }

  /// Outside search nothing listens, so the process ends here, as clingo's would. It also does if
  /// the solver is still in one long step half a second after it was asked to stop.
  bool on_signal(int number) override {
    if (!is_taken_) return true;
    const bool is_repeat = signals_->stop != Report::Stop::none;
    if (!is_repeat)
      signals_->stop = number == SIGALRM ? Report::Stop::time_limit : Report::Stop::signal;
    if (signals_->phase == Phase::searching && !(is_repeat && run_->is_searching())) {
      run_->interrupt();
      detail::SignalRelay::remind();
    } else if (signals_->phase != Phase::finished) {
      signals_->phase = Phase::finished;
      std::_Exit(report_->finish(signals_->stop));
    }
    return false;
  }

  void finish() override {
    if (!is_taken_) return;
    signals_->phase = Phase::finished;
    code_ = report_->finish(signals_->stop, run_ ? run_->counts() : Report::Counts());
    if (replaces_clingo()) return;
    // clingo began the output, and is about to add the summary of its interrupted call.
    saved_output_ = dup(STDOUT_FILENO);
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    close(nowhere);
  }

  int exit_code(int code) override {
    if (saved_output_ >= 0) {
      std::fflush(stdout);
      dup2(saved_output_, STDOUT_FILENO);
      close(saved_output_);
    }
    constexpr int least_failure = 33;
    return code_ && code < least_failure ? *code_ : code;
  }

  std::vector<std::pair<std::string, detail::HostSolver::Factory>> hosts_;
  std::function<std::unique_ptr<detail::HostSolver>(const Model&, const Options&,
                                                    const std::string&)>
      certifying_;
  std::optional<std::string> proof_;
  std::string choice_ = "auto";
  std::string name_;
  ReportSettings output_;
  clingo_control_t* control_ = nullptr;
  std::optional<std::string> obstacle_;  // Something that only clingo can do.
  std::optional<Report> report_;
  std::unique_ptr<detail::HostedRun> run_;
  std::unique_ptr<Signals> signals_ = std::make_unique<Signals>();
  std::optional<int> code_;
  int saved_output_ = -1;
  bool is_taken_ = false;  // Whether the answers come from here.
  bool has_warned_ = false;
};

}  // namespace ladder::casp
