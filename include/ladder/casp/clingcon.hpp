// The options of clingcon 5 that Ladder has under another name, or does not need.
#pragma once

#include <cstdlib>
#include <ladder/casp/settings.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace ladder::casp {
namespace detail {

/// An option for one thread or all, whose value `check` accepts and nothing uses.
template <class Check>
Option without_effect(const char* name, Check check) {
  const auto parse = [check](std::string_view text) {
    take_thread(text);
    check(text);
  };
  return {name, "Accepted, without effect", nullptr, "<arg>", parse, true};
}

}  // namespace detail

/// The options of clingcon 5 that are not among `ladder_options`. They refer to `settings`.
inline std::vector<Option> clingcon_options(Settings& settings) {
  using detail::without_effect;
  Options& o = settings.options;
  const auto translate_pb = [&o](std::string_view text) {
    const std::string ratio(text);
    char* end = nullptr;
    const double value = std::strtod(ratio.c_str(), &end);
    if (ratio.empty() || *end != '\0') throw UsageError("expected a ratio");
    o.translate_weights = value > 0;
  };
  const auto translate_distinct = [&o](std::string_view text) {
    const bool never = detail::parse_limit(text) == 0;
    o.distinct = never ? DistinctEncoding::propagator : DistinctEncoding::automatic;
  };
  const auto refine_introduce = [&settings](std::string_view text) {
    const auto thread = detail::take_thread(text);
    const bool introduce = detail::parse_switch(text);
    detail::set_strength(settings, thread, introduce ? Strength::automatic : Strength::bounds);
  };
  const auto check_heuristic = [](std::string_view text) {
    detail::parse_choice<bool>(text, {{"none", false}, {"max-chain", true}});
  };
  const auto check_sign = [](std::string_view text) {
    if (text != "+" && text != "-" && text != "min" && text != "max")
      detail::parse_number<Int>(text);
  };
  return {
      {"sort-constraints", "Same as --sort-terms", &o.sort_terms},
      {"add-order-clauses", "Same as --order-clauses", &o.order_clauses},
      {"check-state", "Same as --check-reasons", &o.check_reasons},
      {"translate-pb", "0 is --no-translate-weights", nullptr, "<r>", translate_pb},
      {"translate-distinct", "0 is --distinct=propagator", nullptr, "<n>", translate_distinct},
      {"refine-introduce", "no is --strength=bounds", nullptr, "<arg>", refine_introduce, true},
      {"check-solution", "Accepted; every model is checked", &settings.ignored},
      {"literals-only", "Accepted, without effect", &settings.ignored},
      without_effect("translate-opt", detail::parse_limit),
      without_effect("order-heuristic", check_heuristic),
      without_effect("sign-value", check_sign),
      without_effect("refine-reasons", detail::parse_switch),
      without_effect("propagate-chain", detail::parse_switch),
      without_effect("split-all", detail::parse_switch),
  };
}

}  // namespace ladder::casp
