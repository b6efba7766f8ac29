// Runs FlatZinc text as fzn-ladder would.
#pragma once

#include <algorithm>
#include <ladder/flatzinc/read.hpp>
#include <ladder/flatzinc/solve.hpp>
#include <sstream>
#include <string>
#include <vector>

namespace flatzinc_test {

inline ladder::flatzinc::Problem read(const std::string& text,
                                      const ladder::flatzinc::ReadOptions& options = {}) {
  std::istringstream in(text);
  return ladder::flatzinc::read(in, "m.fzn", options);
}

// What is printed.
inline std::string run(const std::string& text, std::vector<std::string_view> arguments = {},
                       const ladder::Options& options = {}) {
  arguments.emplace_back("m.fzn");
  std::ostringstream out;
  ladder::flatzinc::Printer printer(out);
  ladder::flatzinc::solve(read(text), ladder::flatzinc::parse_flags(arguments), printer, options);
  return out.str();
}

// What goes to standard error.
inline std::string log(const std::string& text, std::vector<std::string_view> arguments = {}) {
  arguments.emplace_back("m.fzn");
  std::ostringstream out;
  std::ostringstream logged;
  ladder::flatzinc::Printer printer(out, logged);
  ladder::flatzinc::solve(read(text), ladder::flatzinc::parse_flags(arguments), printer);
  return logged.str();
}

// The solutions in an output, in order and without line ends, and last what follows them.
inline std::vector<std::string> split(std::string output) {
  std::erase(output, '\n');
  const std::string_view separator = "----------";
  std::vector<std::string> parts;
  std::size_t from = 0;
  for (std::size_t to = 0; (to = output.find(separator, from)) != std::string::npos;
       from = to + separator.size()) {
    parts.push_back(output.substr(from, to - from));
  }
  parts.push_back(output.substr(from));
  return parts;
}

// All solutions, sorted and each in brackets, then the verdict.
inline std::string all_solutions(const std::string& text, const ladder::Options& options = {}) {
  std::vector<std::string> parts = split(run(text, {"-a"}, options));
  std::sort(parts.begin(), parts.end() - 1);
  std::string joined;
  for (std::size_t i = 0; i + 1 < parts.size(); ++i) joined += "[" + parts[i] + "]";
  return joined + parts.back();
}

// The message with which the text is refused.
inline std::string refusal(const std::string& text) {
  try {
    read(text);
  } catch (const ladder::InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace flatzinc_test
