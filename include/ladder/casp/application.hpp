// A program with clingo's command line, output and exit codes, that solves with a `Theory`.
#pragma once

#include <atomic>
#include <cstdio>
#include <functional>
#include <ladder/casp/delegate.hpp>
#include <ladder/casp/incremental.hpp>
#include <ladder/casp/signals.hpp>
#include <ladder/casp/theory.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ladder::casp {

/// Loads, grounds, solves and prints, as `clingo` does.
template <PolicyBundle Policies = DefaultPolicies>
class Application {
 public:
  /// `name` and `version` stand in the first line of output and in help.
  Application(std::string name, std::string version, Dialect dialect = Dialect::clingcon)
      : name_(std::move(name)), version_(std::move(version)), theory_(dialect) {}

  /// The theory, to add atoms or change defaults before `run`.
  Theory<Policies>& theory() { return theory_; }

  /// Calls `listener` after each solve call, also after one that was interrupted.
  void on_solved(std::function<void()> listener) { on_solved_ = std::move(listener); }

  /// After loading, asks `finder` for the `main` function of a script. If it returns one, that
  /// grounds and solves instead of the application.
  void find_script_with(std::function<std::function<void(clingo_control_t*)>()> finder) {
    find_script_ = std::move(finder);
  }

  /// What a tool that reads the ground program is told; see `casp/explain.hpp`.
  struct Watcher {
    std::function<void(clingo_control_t*)> before_grounding;  ///< Called once.
    std::function<void()> before_solving;                     ///< Called for each step.
    /// Gets the step's result and the flag that a signal sets, and returns text to print.
    std::function<std::string(clingo_solve_result_bitset_t, const std::atomic<bool>&)>
        after_solving;
  };
  /// Sets the one watcher.
  void watch(Watcher watcher) { watcher_ = std::move(watcher); }

  /// Adds the option `--host`; see `casp/hosts.hpp`.
  template <std::derived_from<detail::Delegate> Others>
  void offer(Others hosts) {
    delegate_ = std::make_unique<Others>(std::move(hosts));
    for (Option& option : delegate_->options()) theory_.add_option(std::move(option));
  }

  /// Takes the arguments after the program's name, and returns the exit code. Call it once.
  int run(std::span<const char* const> arguments) {
    clingo_application_t callbacks{};
    callbacks.program_name = [](void* data) { return self(data).name_.c_str(); };
    callbacks.version = [](void* data) { return self(data).version_.c_str(); };
    callbacks.register_options = [](clingo_options_t* options, void* data) {
      return detail::clingo_guard([&] { self(data).register_options(options); });
    };
    callbacks.main = [](clingo_control_t* control, const char* const* files, std::size_t count,
                        void* data) {
      return detail::clingo_guard([&] { self(data).main(control, {files, files + count}); });
    };
    callbacks.printer = [](const clingo_model_t* answer, clingo_default_model_printer_t /*plain*/,
                           void* /*plain_data*/, void* data) {
      self(data).prints_text_ = true;
      return detail::clingo_guard(
          [&] { std::fputs(format_model(answer, self(data).style_).c_str(), stdout); });
    };
    detail::Arguments adjusted(arguments);
    // In `clasp` mode clingo would skip the theory. `clingo` mode reads aspif too.
    if (adjusted.value({"mode", 4}) == "clasp") adjusted.set({"mode", 4}, "clingo");
    only_grounds_ = adjusted.only_grounds();
    style_ = adjusted.style();
    remarks_ = adjusted.value({"outf", 4}).value_or("0") == "0" ? stdout : stderr;
    if (is_delegating()) delegate_->adjust(adjusted);
    const std::vector<const char*> words = adjusted.words();
    const int code = clingo_main(&callbacks, words.data(), words.size(), this);
    return is_delegating() ? delegate_->exit_code(code) : code;
  }

 private:
  static Application& self(void* data) { return *static_cast<Application*>(data); }

  bool is_delegating() const { return delegate_ != nullptr && !only_grounds_; }

  void register_options(clingo_options_t* options) {
    theory_.register_options(options);
    detail::clingo_call(clingo_options_add_flag(options, "Basic Options", "enable-python",
                                                "Run Python scripts (only in the Python package)",
                                                &theory_.settings().ignored));
  }

  void main(clingo_control_t* control, std::vector<std::string> files) {
    const detail::SignalRelay relay([this](int number) {
      if (is_delegating() && !delegate_->on_signal(number)) return false;
      interrupted_ = true;
      return true;
    });
    theory_.propagator().watch_interruptions(interrupted_);
    // As in clingo-dl, the number of models does not cut the search for the optimum short.
    if (!theory_.settings().differences.minimized.empty())
      detail::change_setting(control, "solve.models", "0");
    if (!is_delegating()) return ground_and_solve(control, std::move(files));

    const auto finish = [](detail::Delegate* delegate) { delegate->finish(); };
    const std::unique_ptr<detail::Delegate, decltype(finish)> scope(delegate_.get(), finish);
    delegate_->start(control, {name_, version_, files, &theory_.language(), &theory_.settings(),
                               theory_.dialect()});
    if (delegate_->replaces_clingo())
      theory_.on_show([this](auto... signature) { delegate_->note_shown(signature...); });
    theory_.yield_steps([this] { return is_taken_ = delegate_->take_step(); });
    ground_and_solve(control, std::move(files));
  }

  void ground_and_solve(clingo_control_t* control, std::vector<std::string> files) {
    theory_.attach(control);
    if (watcher_ && !only_grounds_) watcher_->before_grounding(control);
    if (files.empty()) files.emplace_back("-");
    const bool is_incremental = theory_.load(files);
    if (const auto script = find_script_ ? find_script_() : nullptr) {
      if (is_delegating()) delegate_->require_clingo("the `main` function of a script");
      return script(control);
    }
    if (is_incremental) {
      if (is_delegating()) delegate_->expect_steps();
      return detail::solve_incrementally(control, [&] { return solve(control); });
    }
    if (is_delegating() && !theory_.may_optimise_) delegate_->expect_no_objective();
    // No later step needs to forget what this one learns.
    detail::clingo_call(clingo_control_set_enable_enumeration_assumption(control, false));
    const clingo_part_t base{"base", nullptr, 0};
    detail::clingo_call(clingo_control_ground(control, &base, 1, nullptr, nullptr));
    solve(control);
  }

  clingo_solve_result_bitset_t solve(clingo_control_t* control) {
    if (!watcher_ || only_grounds_) return solve_step(control);
    watcher_->before_solving();
    const clingo_solve_result_bitset_t result = solve_step(control);
    std::fputs(watcher_->after_solving(result, interrupted_).c_str(), remarks_);
    return result;
  }

  clingo_solve_result_bitset_t solve_step(clingo_control_t* control) {
    const bool is_replaced = is_delegating() && delegate_->replaces_clingo();
    if (!only_grounds_ && !is_replaced) theory_.prepare();
    result_ = 0;
    auto* handle = detail::ask<clingo_solve_handle_t*>(clingo_control_solve, control, 0U, nullptr,
                                                       std::size_t{0}, on_event, this);
    clingo_solve_result_bitset_t ignored = 0;
    // clingo reports a signal or the time limit as a failure, though the step ends in order.
    const bool failed = !clingo_solve_handle_get(handle, &ignored) &&
                        std::string_view(clingo_error_message()) != "solving stopped by signal";
    const std::string message = failed ? clingo_error_message() : "";
    const bool closed = clingo_solve_handle_close(handle);
    if (failed) throw Error(message);
    detail::clingo_call(closed);
    // Without a solver, clingo has called no propagator.
    if (is_replaced ? delegate_->take_step() : is_taken_) return delegate_->solve();
    if ((result_ & clingo_solve_result_exhausted) != 0) {
      print_caveat();
    } else if (prints_text_) {
      print_lower_bound();
    }
    if (on_solved_) on_solved_();
    return result_;
  }

  void print_caveat() {
    const auto caveat = has_warned_ ? std::nullopt : theory_.caveat();
    if (!caveat) return;
    has_warned_ = true;
    std::fflush(stdout);
    std::fprintf(stderr, "*** Warn : (%s): %s\n", name_.c_str(), caveat->c_str());
  }

  void print_lower_bound() {
    if (const auto bound = theory_.propagator().lower_bound()) {
      std::printf("Lower bound: %s\n", std::to_string(*bound).c_str());
    }
  }

  static bool on_event(clingo_solve_event_type_t type, void* event, void* data, bool* /*go_on*/) {
    return detail::clingo_guard([&] {
      if (type == clingo_solve_event_type_model) {
        self(data).theory_.on_model(static_cast<clingo_model_t*>(event));
      } else if (type == clingo_solve_event_type_statistics) {
        auto* const* statistics = static_cast<clingo_statistics_t**>(event);
        self(data).theory_.on_statistics(statistics[0], statistics[1]);
      } else if (type == clingo_solve_event_type_finish) {
        self(data).result_ = *static_cast<clingo_solve_result_bitset_t*>(event);
      }
    });
  }

  std::string name_;
  std::string version_;
  Theory<Policies> theory_;
  std::function<void()> on_solved_;
  std::optional<Watcher> watcher_;
  std::FILE* remarks_ = stdout;  // Not amid JSON.
  std::function<std::function<void(clingo_control_t*)>()> find_script_;
  std::unique_ptr<detail::Delegate> delegate_;
  Style style_;
  std::atomic<bool> interrupted_ = false;
  clingo_solve_result_bitset_t result_ = 0;
  bool is_taken_ = false;  // Whether the delegate solves this step.
  bool has_warned_ = false;
  bool only_grounds_ = false;
  bool prints_text_ = false;  // Not so with JSON output, or with no models shown.
};

}  // namespace ladder::casp
