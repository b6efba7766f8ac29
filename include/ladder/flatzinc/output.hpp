// Solutions and verdicts in FlatZinc's output format.
#pragma once

#include <ladder/flatzinc/printer.hpp>
#include <ladder/flatzinc/problem.hpp>
#include <string>
#include <string_view>
#include <utility>

namespace ladder {
namespace detail::fzn {

inline std::string format_range(Range range) {
  return std::to_string(range.lb) + ".." + std::to_string(range.ub);
}

/// Braces hold single values only. A set with too many to list becomes a union of ranges.
inline std::string format_set(const Domain& set) {
  constexpr std::uint64_t max_listed = 100'000;
  std::string text;
  std::string_view separator;
  if (!set.empty() && (!set.has_holes() || set.size() > max_listed)) {
    for (const Range range : set.ranges()) {
      (text += std::exchange(separator, " union ")) += format_range(range);
    }
    return text;
  }
  set.for_each(
      [&](Int value) { (text += std::exchange(separator, ", ")) += std::to_string(value); });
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

}  // namespace flatzinc
}  // namespace ladder
