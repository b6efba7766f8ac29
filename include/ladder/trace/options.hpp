// What to trace.
#pragma once

#include <cstddef>
#include <ladder/core/options.hpp>
#include <string>

namespace ladder {

/// The settings of a `Tracer`.
struct TraceOptions {
  bool steps = false;              ///< Print each step: `--trace`.
  bool clauses = false;            ///< Print the clauses of each constraint: `--trace-clauses`.
  std::string html_file = {};      ///< Write a page there, unless this is empty: `--trace-html`.
  std::string title = "Ladder";    ///< The heading of the page.
  std::size_t max_steps = 10'000;  ///< How many steps the recording and the page hold.

  /// Whether there is anything to print or write.
  bool any() const { return steps || clauses || !html_file.empty(); }
};

/// The settings under which a trace shows lazy literals: none is made before search, and one for
/// each new bound. By default, a small domain gets all its literals at the start.
inline Options lazy_literals(Options options = {}) {
  options.eager_domain = 0;
  options.strength = Strength::literals;
  return options;
}

}  // namespace ladder
