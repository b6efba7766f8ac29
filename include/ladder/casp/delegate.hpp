// What an `Application` needs to let another solver take clingo's place.
#pragma once

#include <ladder/casp/arguments.hpp>
#include <ladder/casp/language.hpp>
#include <ladder/casp/settings.hpp>
#include <optional>
#include <string>
#include <vector>

namespace ladder::casp::detail {

/// The members are in the order of their calls.
class Delegate {
 public:
  /// What the application is about to do.
  struct Job {
    std::string name;
    std::string version;
    std::vector<std::string> files;
    const Language* language;
    const Settings* settings;
    Dialect dialect;
  };

  virtual ~Delegate() = default;

  virtual std::vector<Option> options() = 0;
  /// Before clingo reads the command line.
  virtual void adjust(Arguments& arguments) = 0;
  /// Before anything is attached to the control.
  virtual void start(clingo_control_t* control, Job job) = 0;
  /// Whether clingo does not even get the ground program.
  virtual bool replaces_clingo() const = 0;
  /// If it replaces clingo: the program has `#show name/arity`.
  virtual void note_shown(const char* name, std::uint32_t arity, bool positive) = 0;
  /// The program needs a feature that only clingo has.
  virtual void require_clingo(const std::string& feature) = 0;
  /// Tells that more than one step is to come.
  virtual void expect_steps() = 0;
  /// Tells that grounding will add no objective.
  virtual void expect_no_objective() = 0;
  /// Once the step is ground. Returns whether clingo is to leave it alone.
  virtual bool take_step() = 0;
  /// Solves the step that it took.
  virtual clingo_solve_result_bitset_t solve() = 0;
  /// In a signal handler. Returns whether clingo is to hear of the signal.
  virtual bool on_signal(int number) = 0;
  /// When the work is done or has failed, before clingo prints its summary.
  virtual void finish() = 0;
  /// After clingo has returned this code.
  virtual int exit_code(int code) = 0;
};

}  // namespace ladder::casp::detail
