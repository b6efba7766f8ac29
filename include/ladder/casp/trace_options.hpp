// The options `--trace`, `--trace-clauses` and `--trace-html` for a front end.
#pragma once

#include <ladder/casp/theory.hpp>
#include <ladder/trace/options.hpp>
#include <string_view>

namespace ladder::casp {

/// Adds the options that set `options`, which must outlive the theory's use of them.
template <class Policies>
void add_trace_options(Theory<Policies>& theory, TraceOptions& options) {
  theory.add_option({"trace", "Print each step of the search", &options.steps});
  theory.add_option({"trace-clauses", "Print the clauses of each constraint", &options.clauses});
  theory.add_option({"trace-html", "Write a page that steps through the search", nullptr, "<file>",
                     [&options](std::string_view file) { options.html_file = file; }});
}

}  // namespace ladder::casp
