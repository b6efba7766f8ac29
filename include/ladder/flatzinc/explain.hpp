// Why a FlatZinc file has no solution, in the words of its source.
#pragma once

#include <atomic>
#include <ladder/flatzinc/flags.hpp>
#include <ladder/flatzinc/printer.hpp>
#include <ladder/flatzinc/problem.hpp>
#include <ladder/modelling/print.hpp>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

namespace ladder {
namespace detail::fzn {

/// Items with one label count as one. The others are named by their place and their text.
inline std::vector<ConstraintName> names_of_items(const flatzinc::Problem& problem) {
  // MiniZinc leaves the entries of an array without names, but the output has them.
  Describer describer(problem.model);
  for (const flatzinc::Output& output : problem.outputs) {
    for (std::size_t i = 0; i < output.values.size() && !output.dimensions.empty(); ++i) {
      const Expression& entry = output.values[i];
      if (entry.terms().size() != 1 || entry.terms()[0].coefficient != 1) continue;
      std::string index;
      std::uint64_t rest = i;
      for (std::size_t d = output.dimensions.size(); d-- > 0;) {
        const Range range = output.dimensions[d];
        const std::uint64_t size = Domain(range.lb, range.ub).size();
        index.insert(0, ',' + std::to_string(range.lb + static_cast<Int>(rest % size)));
        rest /= size;
      }
      describer.name(entry.terms()[0].variable, output.name + '[' + index.substr(1) + ']');
    }
  }
  std::vector<ConstraintName> names;
  for (const flatzinc::Item& item : problem.items) {
    std::string name = item.label;
    if (name.empty()) {
      const bool is_single = item.end == item.begin + 1;
      name = "line " + std::to_string(item.line) + ": " +
             (is_single ? describer.text(problem.model.constraints()[item.begin]) : item.predicate);
    }
    names.push_back({std::move(name), item.begin, item.end});
  }
  return names;
}

}  // namespace detail::fzn

namespace flatzinc {

/// If the problem is infeasible, finishes the output with that verdict and, as comments, a minimal
/// set of items that cannot hold together. Returns false if there is a solution, and the output
/// is still open. The problem must have been read
/// with `keep_items`.
template <IncrementalSolver Host = Embedded>
bool explain(const Problem& problem, const Flags& flags, Printer& printer) {
  ExplainRequest request{.names = detail::fzn::names_of_items(problem)};
  request.options.seed = flags.seed;
  if (flags.time_limit) request.time_limit = *flags.time_limit - printer.elapsed();
  const auto interrupted = std::make_shared<std::atomic<bool>>(false);
  request.interrupted = interrupted.get();
  printer.on_interrupt([interrupted] { *interrupted = true; });
  const Explanation why = ladder::explain<Host>(problem.model, request);
  printer.on_interrupt({});
  if (why.status == Status::unknown) printer.finish(false);
  if (why.status != Status::infeasible) return why.status == Status::unknown;
  std::stringstream lines;
  why.names.empty() ? lines << "The domains alone leave no solution.\n" : lines << why;
  std::string comments;
  for (std::string line; std::getline(lines, line);) comments += "% " + line + '\n';
  printer.finish(true, comments);
  return true;
}

}  // namespace flatzinc
}  // namespace ladder
