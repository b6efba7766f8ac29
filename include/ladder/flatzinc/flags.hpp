// The standard command line of a FlatZinc solver.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cstdint>
#include <ladder/core/error.hpp>
#include <ladder/core/options.hpp>
#include <ladder/trace/options.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ladder::flatzinc {

/// The most threads that `-p` takes.
inline constexpr std::size_t max_threads = 256;

/// How to search, and what to print.
struct Flags {
  bool all = false;                        ///< `-a`: every solution, or every improvement.
  bool intermediate = false;               ///< `-i`: every improvement.
  bool free_search = false;                ///< `-f`: annotations are only advice.
  bool statistics = false;                 ///< `-s`: print counts at the end.
  std::optional<std::uint64_t> solutions;  ///< `-n`: stop after this many; 0 for all.
  std::uint64_t seed = 0;                  ///< `-r`.
  std::optional<std::chrono::milliseconds> time_limit;  ///< `-t`, which includes reading.
  std::size_t threads = 1;                              ///< `-p`.
  std::string host = "embedded";                        ///< `--host`.
  TraceOptions trace;                                   ///< `--trace` and its kin.
  bool help = false;                                    ///< `--help`.
  std::string file;                                     ///< The model; `-` for standard input.
  bool verbose = false;                                 ///< `-v`: log progress.
  bool explain = false;                       ///< `--explain`: if there is no solution, say why.
  std::string proof;                          ///< `--proof`: where to write a certificate.
  std::vector<bool Options::*> switched_off;  ///< `--no-relaxation` and its kin.

  /// `options` with the seed and the switches.
  Options applied_to(Options options) const {
    options.seed = seed;
    for (const auto technique : switched_off) options.*technique = false;
    return options;
  }
};

/// What `--help` says of the flags.
inline constexpr std::string_view flags_help =
    R"(  -a           print all solutions or, with an objective, each better one
  -n COUNT     stop after this many solutions; 0 for all
  -i           print each better solution, not only the best
  -f           free search: alternate the search annotation with activity
  -s           print statistics
  -v           log progress on standard error
  -r SEED      seed the random choices
  -t MS        stop after this many milliseconds; 0 for no limit
  -p THREADS   run a portfolio that shares bounds and short clauses
  --host NAME  choose the SAT solver
  --no-case-bounds, --no-core-search, --no-exclusive-terms, --no-local-search,
  --no-neighbourhoods, --no-pigeonhole, --no-relaxation
               turn a technique off
  --explain    if there is no solution, list constraints that cannot hold together
  --proof FILE write a certificate for ladder-check
  --trace      print each step of the search on standard error
  --trace-clauses    print the clauses of each constraint there
  --trace-html FILE  write a page that steps through the search
  -h, --help   print this text
)";

}  // namespace ladder::flatzinc

namespace ladder::detail::fzn {

inline constexpr auto switches = std::to_array<std::pair<std::string_view, bool Options::*>>({
    {"--no-case-bounds", &Options::case_bounds},
    {"--no-core-search", &Options::core_search},
    {"--no-exclusive-terms", &Options::exclusive_terms},
    {"--no-local-search", &Options::local_search},
    {"--no-neighbourhoods", &Options::neighbourhoods},
    {"--no-pigeonhole", &Options::pigeonhole},
    {"--no-relaxation", &Options::relaxation},
});

/// Takes a flag that has no value, and returns whether it is one.
inline bool take_plain_flag(std::string_view flag, flatzinc::Flags& flags) {
  const auto plain = std::to_array<std::pair<std::string_view, bool*>>({
      {"-a", &flags.all},
      {"-i", &flags.intermediate},
      {"-f", &flags.free_search},
      {"-s", &flags.statistics},
      {"-v", &flags.verbose},
      {"--verbose", &flags.verbose},
      {"--explain", &flags.explain},
      {"--trace", &flags.trace.steps},
      {"--trace-clauses", &flags.trace.clauses},
      {"-h", &flags.help},
      {"--help", &flags.help},
  });
  for (const auto& [name, member] : plain) {
    if (name == flag) return *member = true;
  }
  const auto* found = std::find_if(switches.begin(), switches.end(),
                                   [&](const auto& each) { return each.first == flag; });
  if (found != switches.end()) flags.switched_off.push_back(found->second);
  return found != switches.end();
}

template <class Number>
Number flag_number(std::string_view flag, std::string_view text) {
  Number number = 0;
  const auto [end, error] = std::from_chars(text.data(), std::to_address(text.end()), number);
  if (error != std::errc() || end != std::to_address(text.end())) {
    throw UsageError(std::string(flag) + " needs a whole number in its range, not '" +
                     std::string(text) + "'");
  }
  return number;
}

}  // namespace ladder::detail::fzn

namespace ladder::flatzinc {

/// Reads the arguments after the program's name. Throws `UsageError` for a wrong one.
inline Flags parse_flags(std::span<const std::string_view> arguments) {
  using detail::fzn::flag_number;
  Flags flags;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::string_view argument = arguments[i];
    const std::string_view flag =
        argument.starts_with("--") ? argument.substr(0, argument.find('=')) : argument;
    const auto value = [&] {
      if (flag.size() < argument.size()) return argument.substr(flag.size() + 1);
      if (++i == arguments.size()) throw UsageError(std::string(flag) + " needs a value");
      return arguments[i];
    };
    if (detail::fzn::take_plain_flag(flag, flags)) continue;
    if (flag == "-n") {
      flags.solutions = flag_number<std::uint64_t>(flag, value());
    } else if (flag == "-r") {
      const std::string_view seed = value();
      flags.seed = seed.starts_with('-')
                       ? static_cast<std::uint64_t>(flag_number<std::int64_t>(flag, seed))
                       : flag_number<std::uint64_t>(flag, seed);
    } else if (flag == "-t") {
      constexpr std::uint64_t century = std::chrono::milliseconds(std::chrono::years(100)).count();
      const auto limit = flag_number<std::uint64_t>(flag, value());
      if (limit > 0 && limit < century) flags.time_limit.emplace(limit);
    } else if (flag == "-p") {
      flags.threads = flag_number<std::size_t>(flag, value());
    } else if (flag == "--host") {
      flags.host = value();
    } else if (flag == "--proof") {
      flags.proof = value();
    } else if (flag == "--trace-html") {
      flags.trace.html_file = value();
    } else if (flag.starts_with('-') && flag != "-") {
      throw UsageError("unknown flag '" + std::string(flag) + "'; see --help");
    } else if (flags.file.empty()) {
      flags.file = argument;
    } else {
      throw UsageError("more than one file was given");
    }
  }
  if (flags.threads < 1 || flags.threads > max_threads) {
    throw UsageError("-p needs a number from 1 to " + std::to_string(max_threads));
  }
  if (flags.file.empty() && !flags.help) throw UsageError("no FlatZinc file was given; see --help");
  return flags;
}

}  // namespace ladder::flatzinc
