// The command line of ladder-aspif: those options of clingo that need no clingo.
#pragma once

#include <algorithm>
#include <ladder/asp/query.hpp>
#include <ladder/casp/report.hpp>
#include <map>
#include <span>
#include <sstream>
#include <string>

#include "support/number.hpp"

namespace aspif {

inline constexpr const char* help = R"(Usage: ladder-aspif [FILE] [N] [OPTIONS]

Solves a ground program in aspif, from FILE or the standard input.

  N, --models=N       Print N answer sets; 0 for all
  --opt-mode=MODE     opt, optN, enum or ignore; then optionally ,COST for each level
  --enum-mode=MODE    auto, brave or cautious
  --project           Tell answer sets apart by #project, or else by what is shown
  --time-limit=S      Stop searching after S seconds
  --quiet[=LEVEL]     Print 0 all answer sets, 1 the last, 2 none
  --stats             Print counts at the end
)";

struct Flags {
  std::string file = "-";
  ladder::asp::Query query;
  ladder::casp::ReportSettings output;
  bool project = false;
  bool statistics = false;
  bool help = false;
};

template <class Value>
Value one_of(const std::string& name, const std::string& word,
             const std::map<std::string, Value>& values) {
  if (const auto found = values.find(word); found != values.end()) return found->second;
  std::string names;
  for (const auto& value : values) names += (names.empty() ? "" : ", ") + value.first;
  throw ladder::UsageError(name + " must be one of " + names + ", not '" + word + "'");
}

inline void set_opt_mode(const std::string& value, ladder::asp::Query& query) {
  using enum ladder::asp::OptMode;
  std::istringstream parts(value);
  std::string part;
  std::getline(parts, part, ',');
  query.opt_mode = one_of<ladder::asp::OptMode>(
      "--opt-mode", part,
      {{"opt", optimum}, {"optN", all_optimal}, {"enum", enumerate}, {"ignore", ignore}});
  query.cost_bound.clear();
  while (std::getline(parts, part, ','))
    query.cost_bound.push_back(
        support::number(part, "a cost", ladder::min_value, ladder::max_value));
}

inline void set_option(const std::string& word, Flags& flags) {
  using Print = ladder::casp::ReportSettings::Print;
  const std::string name = word.substr(0, word.find('='));
  const std::string value = word.substr(std::min(name.size() + 1, word.size()));
  if (name == "--models") {
    flags.query.models = support::number(value, "the number of answer sets", 0);
  } else if (name == "--opt-mode") {
    set_opt_mode(value, flags.query);
  } else if (name == "--enum-mode") {
    using enum ladder::asp::EnumMode;
    flags.query.enum_mode = one_of<ladder::asp::EnumMode>(
        name, value, {{"auto", models}, {"brave", brave}, {"cautious", cautious}});
  } else if (name == "--time-limit") {
    const ladder::Int seconds = support::number(value, name, 0);
    flags.query.time_limit.reset();
    if (seconds > 0) flags.query.time_limit = std::chrono::seconds(seconds);
  } else if (name == "--quiet" || word == "-q") {
    flags.output.models = flags.output.costs =
        one_of<Print>(name, name == word ? "2" : value,
                      {{"0", Print::all}, {"1", Print::last}, {"2", Print::none}});
  } else if (word == "--project") {
    flags.project = true;
  } else if (word == "--stats") {
    flags.statistics = true;
  } else if (word == "--help" || word == "-h") {
    flags.help = true;
  } else {
    throw ladder::UsageError("there is no option '" + word + "'; try --help");
  }
}

inline Flags parse_flags(std::span<const char* const> arguments) {
  Flags flags;
  bool has_file = false;
  for (const std::string word : arguments) {
    if (word.size() > 1 && word[0] == '-') {
      set_option(word, flags);
    } else if (!word.empty() && word.find_first_not_of("0123456789") == std::string::npos) {
      set_option("--models=" + word, flags);
    } else if (std::exchange(has_file, true)) {
      throw ladder::UsageError("only one file can be read, but there is also '" + word + "'");
    } else {
      flags.file = word;
    }
  }
  return flags;
}

}  // namespace aspif
