// What the examples share: the command line, the choice of a host, and tracing.
#pragma once

#include <chrono>
#include <functional>
#include <ladder/core/options.hpp>
#include <ladder/model/model.hpp>
#include <ladder/search/result.hpp>
#include <ladder/trace/options.hpp>
#include <optional>
#include <string>
#include <vector>

#include "support/drawing.hpp"
#include "support/number.hpp"

namespace support {

/// What an example takes besides the common options.
struct Usage {
  std::string operands = {};  ///< As help shows them.
  bool draws = false;         ///< Whether it has `--svg`.
};

/// One run of an example.
class Program {
 public:
  /// Throws `UsageError` for a malformed command line.
  Program(const std::vector<std::string>& arguments, Usage usage);

  const std::vector<std::string>& operands() const { return operands_; }
  /// The only operand. Throws `UsageError` if there are more, or none and no `fallback`.
  std::string operand(const std::optional<std::string>& fallback = {}) const;

  /// `ladder::Solver(model).solve(request)`, with the host, limit and trace that were asked for.
  ladder::Result solve(const ladder::Model& model, ladder::Request request = {}) const;

  /// Writes the drawing if that was asked for.
  void save(const Drawing& drawing) const;
  /// The time since the start.
  double seconds() const;

 private:
  ladder::Result solve_traced(const ladder::Model& model, const ladder::Request& request) const;

  Usage usage_;
  std::vector<std::string> operands_;
  std::string host_ = "embedded";
  std::string svg_file_;
  std::optional<std::chrono::duration<double>> time_limit_;
  ladder::Options options_;
  ladder::TraceOptions trace_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Prints the last line, such as `optimal: height 5`.
void print_result(const ladder::Result& result, const std::string& objective = {});

/// The `main` of an example: reads the command line, calls `example` and reports errors.
int run(const std::vector<std::string>& arguments, const Usage& usage,
        const std::function<void(const Program&)>& example);

}  // namespace support
