// A program with clingo's command line, output and exit codes, that solves with a `Theory`.
#pragma once

#include <cstdio>
#include <functional>
#include <ladder/casp/incremental.hpp>
#include <ladder/casp/theory.hpp>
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
  Application(std::string name, std::string version)
      : name_(std::move(name)), version_(std::move(version)) {}

  /// The theory, to add atoms or change defaults before `run`.
  Theory<Policies>& theory() { return theory_; }

  /// Calls `listener` after each solve call, also after one that was interrupted.
  void on_solved(std::function<void()> listener) { on_solved_ = std::move(listener); }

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
      return detail::clingo_guard([&] { std::fputs(format_model(answer).c_str(), stdout); });
    };
    const std::vector<const char*> adjusted = adjust_mode(arguments);
    return clingo_main(&callbacks, adjusted.data(), adjusted.size(), this);
  }

 private:
  static Application& self(void* data) { return *static_cast<Application*>(data); }

  /// The C API does not reveal the mode. In `clasp` mode clingo would skip the theory and give
  /// wrong answers, so that becomes `clingo` mode, which reads aspif too.
  std::vector<const char*> adjust_mode(std::span<const char* const> arguments) {
    std::vector<const char*> adjusted(arguments.begin(), arguments.end());
    for (std::size_t i = 0; i < adjusted.size(); ++i) {
      const std::string_view argument = adjusted[i];
      if (argument == "--mode" && i + 1 < adjusted.size()) {
        const std::string_view mode = adjusted[i + 1];
        only_grounds_ |= mode == "gringo";
        if (mode == "clasp") adjusted[i + 1] = "clingo";
      }
      if (argument == "--mode=clasp") adjusted[i] = "--mode=clingo";
      only_grounds_ |= argument == "--mode=gringo" || argument == "--text" ||
                       argument == "--output" || argument.starts_with("--output=") ||
                       argument.starts_with("-o");
    }
    return adjusted;
  }

  void register_options(clingo_options_t* options) {
    theory_.register_options(options);
    detail::clingo_call(clingo_options_add_flag(options, "Basic Options", "enable-python",
                                                "Run Python scripts (only in the Python package)",
                                                &theory_.settings().ignored));
  }

  void main(clingo_control_t* control, std::vector<std::string> files) {
    theory_.attach(control);
    if (files.empty()) files.emplace_back("-");
    if (theory_.load(files)) {
      return detail::solve_incrementally(control, [&] { return solve(control); });
    }
    // No later step needs to forget what this one learns.
    detail::clingo_call(clingo_control_set_enable_enumeration_assumption(control, false));
    const clingo_part_t base{"base", nullptr, 0};
    detail::clingo_call(clingo_control_ground(control, &base, 1, nullptr, nullptr));
    solve(control);
  }

  clingo_solve_result_bitset_t solve(clingo_control_t* control) {
    if (!only_grounds_) theory_.prepare();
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
    if (prints_text_ && (result_ & clingo_solve_result_exhausted) == 0) print_lower_bound();
    if (on_solved_) on_solved_();
    return result_;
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
  clingo_solve_result_bitset_t result_ = 0;
  bool only_grounds_ = false;
  bool prints_text_ = false;  // Not so with JSON output, or with no models shown.
};

}  // namespace ladder::casp
