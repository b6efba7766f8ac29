// The output of one run, which any thread may end.
#pragma once

#include <chrono>
#include <functional>
#include <mutex>
#include <ostream>
#include <string>
#include <utility>

namespace ladder::flatzinc {

/// Writes the output of one run, which starts when this is made. Any thread may call it, so a
/// thread that waits for signals can end the output with the best solution so far.
class Printer {
 public:
  /// `out` must outlive the printer. Warnings and progress are dropped.
  explicit Printer(std::ostream& out) : out_(&out) {}
  /// Warnings and progress go to `log`. Both streams must outlive the printer.
  Printer(std::ostream& out, std::ostream& log) : out_(&out), log_(&log) {}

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

  /// Writes a line to the log.
  void log(const std::string& line) {
    const std::scoped_lock lock(mutex_);
    if (log_ != nullptr) *log_ << line + '\n' << std::flush;
  }

  /// Whether output could not be written. Search then stops.
  bool has_failed() {
    const std::scoped_lock lock(mutex_);
    return out_->fail();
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
    if (after_finish_) after_finish_();
  }

  /// Keeps the lines of statistics that are known so far, for `abandon`.
  void note_statistics(std::string lines) {
    const std::scoped_lock lock(mutex_);
    noted_ = std::move(lines);
  }

  /// Finishes without the search, which may still be reading or loading.
  void abandon(bool with_statistics) {
    std::unique_lock lock(mutex_);
    const std::string statistics = "%%%mzn-stat: time=" + std::to_string(elapsed().count()) + "\n" +
                                   noted_ + "%%%mzn-stat-end\n";
    lock.unlock();
    finish(false, with_statistics ? statistics : "");
  }

  /// Has `finish` call `action` last. A program can leave there, and need not free its solver.
  void after_finish(std::function<void()> action) {
    const std::scoped_lock lock(mutex_);
    after_finish_ = std::move(action);
  }

  /// Asks the search to end soon and to call `finish`. Returns false if none runs.
  bool interrupt() {
    const std::scoped_lock lock(interrupt_mutex_);
    if (interrupt_) interrupt_();
    return interrupt_ != nullptr;
  }

  /// Says how to interrupt the search that now starts or, with nothing, that it is over.
  void on_interrupt(std::function<void()> action) {
    const std::scoped_lock lock(interrupt_mutex_);
    interrupt_ = std::move(action);
  }

 private:
  std::ostream* out_;
  std::ostream* log_ = nullptr;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;  // Guards the streams and what follows.
  std::string held_;
  std::string noted_;
  bool has_solution_ = false;
  bool finished_ = false;
  std::function<void()> after_finish_;
  std::mutex interrupt_mutex_;  // Apart, as a write may block.
  std::function<void()> interrupt_;
};

}  // namespace ladder::flatzinc
