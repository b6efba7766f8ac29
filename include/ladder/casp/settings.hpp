// The options of the front end, by name, for the command line and for `Theory::configure`.
#pragma once

#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <initializer_list>
#include <ladder/casp/portable/differences.hpp>
#include <ladder/casp/program.hpp>
#include <ladder/core/options.hpp>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ladder::casp {

/// Whether clingo's `--project` also tells models apart by their shown integers.
enum class IntegerProjection {
  automatic,  ///< If the program has `&show`, and clingo projects onto what is shown.
  yes,        ///< Always.
  no,         ///< Never.
};

/// Everything that a user of the front end can set.
struct Settings {
  /// Those of the library. A reason costs clingo a clause anyway, so small sums are translated.
  Options options{.translate_clauses = 256, .translate_total = 100'000};
  std::optional<Int> min_int;     ///< The least value of any variable.
  std::optional<Int> max_int;     ///< The greatest value of any variable.
  bool shift_constraints = true;  ///< Move atoms from integrity constraints into their heads.
  /// Whether `--project` covers the shown integers.
  IntegerProjection project_integers = IntegerProjection::automatic;
  /// The threads that differ from `Options::strength`.
  std::map<std::uint32_t, Strength> thread_strengths;
  /// Whether the model's variables get their names as text, which a trace needs.
  bool copy_names = false;
  bool ignored = false;  ///< Receives the switches of clingcon that have no effect here.
  DifferenceSettings differences = {};  ///< Those of `Dialect::clingo_dl`.
  bool real_numbers = false;            ///< clingo-dl's `--rdl`, which is refused.
};

/// One option. Either `flag` or `parse` is set.
struct Option {
  std::string name;           ///< Without dashes in front.
  std::string help;           ///< One line, with the default.
  bool* flag = nullptr;       ///< What a switch sets.
  std::string argument = {};  ///< How help shows the value.
  /// Takes a value, or throws `UsageError` that says what it expected.
  std::function<void(std::string_view)> parse = {};
  bool repeatable = false;  ///< Whether it may be given once for each thread.
};

namespace detail {

template <class Value>
using Choices = std::vector<std::pair<std::string_view, Value>>;

template <class Value>
Value parse_choice(std::string_view text, const Choices<Value>& choices) {
  std::string names;
  for (const auto& [name, value] : choices) {
    if (name == text) return value;
    names += (names.empty() ? "" : ", ") + std::string(name);
  }
  throw UsageError("expected one of " + names);
}

inline bool parse_switch(std::string_view text) {
  return parse_choice<bool>(text, {{"yes", true},
                                   {"no", false},
                                   {"true", true},
                                   {"false", false},
                                   {"on", true},
                                   {"off", false},
                                   {"1", true},
                                   {"0", false}});
}

template <class Number>
Number parse_number(std::string_view text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error == std::errc::result_out_of_range) throw UsageError("the number is out of range");
  if (error != std::errc() || end != text.end()) {
    throw UsageError(std::is_signed_v<Number> ? "expected an integer" : "expected a count");
  }
  return value;
}

inline double parse_ratio(std::string_view text) {
  const std::string ratio(text);
  char* end = nullptr;
  const double value = std::strtod(ratio.c_str(), &end);
  if (ratio.empty() || *end != '\0') throw UsageError("expected a ratio");
  return value;
}

inline std::uint64_t parse_limit(std::string_view text) {
  if (text == "min") return 0;
  return text == "max" || text == "-1" ? unlimited : parse_number<std::uint64_t>(text);
}

/// Removes what follows a comma from `text`, and returns it.
inline std::optional<std::string_view> take_second(std::string_view& text) {
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos) return std::nullopt;
  return std::exchange(text, text.substr(0, comma)).substr(comma + 1);
}

/// Removes `,thread` from `text`, and returns the thread.
inline std::optional<std::uint32_t> take_thread(std::string_view& text) {
  constexpr std::uint32_t max_threads = 64;
  const auto suffix = take_second(text);
  if (!suffix) return std::nullopt;
  const auto thread = parse_number<std::uint32_t>(*suffix);
  if (thread >= max_threads) throw UsageError("threads are numbered from 0 to 63");
  return thread;
}

inline Option flag(const char* name, const std::string& help, bool& target) {
  return {name, help + (target ? " [yes]" : " [no]"), &target};
}

inline Option limit(const char* name, const std::string& help, std::uint64_t& target) {
  return {name, help + " [" + (target == unlimited ? "max" : std::to_string(target)) + "]", nullptr,
          "<n>", [&target](std::string_view text) { target = parse_limit(text); }};
}

template <class Value>
Option choice(const char* name, std::string help, Value& target, const Choices<Value>& choices) {
  std::string current;
  const char* separator = "\n      <arg>: {";
  for (const auto& [text, value] : choices) {
    help += std::exchange(separator, "|") + std::string(text);
    if (value == target) current = text;
  }
  return {name, help + "} [" + current + "]", nullptr, "<arg>",
          [&target, choices](std::string_view text) { target = parse_choice(text, choices); }};
}

inline Option bound(const char* name, const char* help, std::optional<Int>& target) {
  return {name, help, nullptr, "<i>", [&target](std::string_view text) {
            if (text == "min" || text == "max") {
              target = text == "min" ? -default_max_int : default_max_int;
            } else if (const Int value = parse_number<Int>(text); ladder::detail::fits(value)) {
              target = value;
            } else {
              throw UsageError("the number is out of range");
            }
          }};
}

inline void set_strength(Settings& settings, std::optional<std::uint32_t> thread, Strength value) {
  (thread ? settings.thread_strengths[*thread] : settings.options.strength) = value;
}

inline Option strength_option(Settings& settings) {
  const Choices<Strength> choices{{"conflicts", Strength::conflicts},
                                  {"guards", Strength::guards},
                                  {"bounds", Strength::bounds},
                                  {"auto", Strength::automatic},
                                  {"literals", Strength::literals}};
  Option option = choice("strength", "Set how much sums infer, in all threads or in thread <i>",
                         settings.options.strength, choices);
  option.argument = "<arg>[,<i>]";
  option.repeatable = true;
  option.parse = [&settings, choices](std::string_view text) {
    const auto thread = take_thread(text);
    set_strength(settings, thread, parse_choice(text, choices));
  };
  return option;
}

inline Option translation_option(Options& options) {
  Option option = limit("translate-clauses", "Translate sums of up to <n> clauses, <m> in all",
                        options.translate_clauses);
  option.argument = "<n>[,<m>]";
  option.parse = [&options](std::string_view text) {
    if (const auto total = take_second(text)) options.translate_total = parse_limit(*total);
    options.translate_clauses = parse_limit(text);
  };
  return option;
}

}  // namespace detail

/// Ladder's own options. They refer to `settings`, and help shows its values as the defaults.
inline std::vector<Option> ladder_options(Settings& settings) {
  using detail::flag;
  using detail::limit;
  Options& o = settings.options;
  return {
      detail::bound("min-int", "Set the least integer [-1073741823 without &dom]",
                    settings.min_int),
      detail::bound("max-int", "Set the greatest integer [1073741823 without &dom]",
                    settings.max_int),
      detail::choice("project-integers", "Let --project cover the shown integers",
                     settings.project_integers,
                     {{"auto", IntegerProjection::automatic},
                      {"yes", IntegerProjection::yes},
                      {"no", IntegerProjection::no}}),
      flag("shift-constraints", "Move atoms of integrity constraints to the head",
           settings.shift_constraints),
      flag("replace-equalities", "Replace equal variables by views", o.replace_equalities),
      limit("domain-propagation", "Carry holes through equations in <n> steps",
            o.domain_propagation),
      flag("divide-by-gcd", "Divide sums by their greatest common divisor", o.divide_by_gcd),
      flag("sort-terms", "Sort terms by falling coefficient", o.sort_terms),
      limit("split-sums", "Split sums of more than <n> terms (0=never)", o.split_sums),
      flag("dont-care", "Halve reified constraints used in one polarity", o.dont_care),
      flag("flatten-objective", "Replace objective variables by their sums", o.flatten_objective),
      flag("detect-machines", "Find tasks that are ordered pair by pair", o.detect_machines),
      flag("combine-constraints", "Combine constraints to bound the objective",
           o.combine_constraints),
      detail::choice("distinct", "Set the encoding of &distinct", o.distinct,
                     {{"auto", DistinctEncoding::automatic},
                      {"inequalities", DistinctEncoding::inequalities},
                      {"cardinality", DistinctEncoding::cardinality},
                      {"propagator", DistinctEncoding::propagator}}),
      limit("max-value-literals", "Make at most <n> literals x=v for a &distinct",
            o.max_value_literals),
      flag("pigeonhole", "Add that k distinct terms need k values", o.pigeonhole),
      flag("permutation", "Add that a permutation takes each value", o.permutation),
      detail::translation_option(o),
      limit("translate-total", "Stop translating after <n> clauses", o.translate_total),
      flag("translate-weights", "Turn sums of Booleans into weight constraints",
           o.translate_weights),
      limit("eager-domain", "Make all literals of domains of up to <n> values", o.eager_domain),
      limit("min-literals", "Make at least <n> literals for each variable", o.min_literals),
      limit("lazy-domain", "Make literals for bounds in domains of up to <n> values",
            o.lazy_domain),
      limit("max-lazy-literals", "After <n> literals in search, make more only to split",
            o.max_lazy_literals),
      limit("recycle-after", "On the embedded host, drop unneeded literals after <n> new ones",
            o.recycle_after),
      flag("order-clauses", "Link neighbouring literals by binary clauses", o.order_clauses),
      detail::strength_option(settings),
      flag("detect-cycles", "Combine the constraints on a cycle", o.detect_cycles),
      flag("objective-steps", "Ask for growing improvements", o.objective_steps),
      flag("local-search", "Look for the first model by local search too", o.local_search),
      flag("core-search", "Raise the lower bound by cores", o.core_search),
      flag("neighbourhoods", "Look for better models near the best one", o.neighbourhoods),
      flag("relaxation", "Bound the cost by a linear relaxation", o.relaxation),
      flag("case-bounds", "Bound an integer by the cases that are left", o.case_bounds),
      flag("exclusive-terms", "Shorten sums of terms that exclude each other", o.exclusive_terms),
      flag("tune-host", "Adjust clingo's deletion, scoring and second thread", o.tune_host),
      limit("ladder-seed", "Seed Ladder's random choices", o.seed),
      flag("check-reasons", "Prove each inference from its reason", o.check_reasons),
  };
}

}  // namespace ladder::casp
