// Solutions and verdicts in FlatZinc's output format.
#pragma once

#include <chrono>
#include <ladder/flatzinc/problem.hpp>
#include <mutex>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>

namespace ladder {
namespace detail::fzn {

inline std::string format_range(Range range) {
  return std::to_string(range.lb) + ".." + std::to_string(range.ub);
}

inline std::string format_set(const Domain& set) {
  if (!set.empty() && !set.has_holes()) return format_range(set.ranges()[0]);
  std::string text;
  for (const Range range : set.ranges()) {
    text += (text.empty() ? "" : ", ") + std::to_string(range.lb);
    if (range.ub > range.lb)
      text += (range.ub == range.lb + 1 ? ", " : "..") + std::to_string(range.ub);
  }
  return "{" + text + "}";
}

inline void append_output(std::string& text, const flatzinc::Output& output,
                          const Solution& solution) {
  text += output.name + " = ";
  if (!output.dimensions.empty()) {
    text += "array" + std::to_string(output.dimensions.size()) + "d(";
    for (const Range range : output.dimensions) text += format_range(range) + ", ";
    text += '[';
  }
  std::string_view separator;
  for (const Domain& set : output.sets) (text += std::exchange(separator, ", ")) += format_set(set);
  for (const Expression& entry : output.values) {
    const Int value = solution[entry];
    text += std::exchange(separator, ", ");
    text += output.is_boolean ? (value != 0 ? "true" : "false") : std::to_string(value);
  }
  text += output.dimensions.empty() ? ";\n" : "]);\n";
}

}  // namespace detail::fzn

namespace flatzinc {

/// The output variables of a solution, and the line that ends it.
inline std::string format(const Problem& problem, const Solution& solution) {
  std::string text;
  for (const Output& output : problem.outputs) detail::fzn::append_output(text, output, solution);
  return text + "----------\n";
}

/// Writes the output of one run, which starts when this is made. Any thread may call it, so a
/// thread that waits for signals can end the output with the best solution so far.
class Printer {
 public:
  /// `out` must outlive the printer.
  explicit Printer(std::ostream& out) : out_(&out) {}

  /// The time since the run began.
  std::chrono::duration<double> elapsed() const {
    return std::chrono::steady_clock::now() - start_;
  }

  /// Takes a formatted solution. If it is `provisional` it is held back, and the next replaces it.
  void solution(std::string text, bool provisional) {
    const std::scoped_lock lock(mutex_);
    has_solution_ = true;
    held_ = std::move(text);
    if (!provisional && !finished_) *out_ << std::exchange(held_, {}) << std::flush;
  }

  /// Writes what was held back, the verdict and `statistics`. Only the first call counts.
  /// `complete` says that there is no further or better solution.
  void finish(bool complete, const std::string& statistics = {}) {
    const std::scoped_lock lock(mutex_);
    if (std::exchange(finished_, true)) return;
    *out_ << held_;
    if (!has_solution_) *out_ << (complete ? "=====UNSATISFIABLE=====\n" : "=====UNKNOWN=====\n");
    if (has_solution_ && complete) *out_ << "==========\n";
    *out_ << statistics << std::flush;
  }

 private:
  std::ostream* out_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;  // Guards the stream and what follows.
  std::string held_;
  bool has_solution_ = false;
  bool finished_ = false;
};

}  // namespace flatzinc
}  // namespace ladder
