// The options of clingcon 3 and 5 that Ladder has under another name, or does not need.
#pragma once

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

/// clingcon 3 writes a switch with its value, as `--name=true` or `--name true`.
inline Option valued_switch(const char* name, const std::string& modern, bool& target) {
  return {name, "Same as --" + modern, nullptr, "<b>",
          [&target](std::string_view text) { target = parse_switch(text); }};
}

inline Option renamed_limit(const char* name, const std::string& modern, std::uint64_t& target,
                            std::uint64_t all) {
  return {name, "Same as --" + modern, nullptr, "<n>", [&target, all](std::string_view text) {
            target = text == "-1" ? all : parse_limit(text);
          }};
}

}  // namespace detail

/// The options of clingcon 3 that are not among `ladder_options`. They refer to `settings`.
inline std::vector<Option> clingcon3_options(Settings& settings) {
  using detail::parse_switch;
  using detail::renamed_limit;
  using detail::valued_switch;
  using detail::without_effect;
  Options& o = settings.options;
  const auto cardinality = [&o](std::string_view text) {
    o.distinct = parse_switch(text) ? DistinctEncoding::cardinality : DistinctEncoding::automatic;
  };
  const auto strength = [&o](std::string_view text) {
    o.strength = detail::parse_choice<Strength>(text, {{"1", Strength::conflicts},
                                                       {"2", Strength::guards},
                                                       {"3", Strength::bounds},
                                                       {"4", Strength::automatic}});
  };
  const auto conversion = [](std::string_view text) {
    if (const auto unite = detail::take_second(text)) parse_switch(*unite);
    detail::parse_limit(text);
  };
  // "All" literals or clauses of a default domain would not fit in memory.
  constexpr std::uint64_t plenty = 100'000;
  return {
      valued_switch("equality-processing", "replace-equalities", o.replace_equalities),
      valued_switch("dont-care-propagation", "dont-care", o.dont_care),
      valued_switch("flatten-optimization", "flatten-objective", o.flatten_objective),
      valued_switch("sort-coefficient", "sort-terms", o.sort_terms),
      valued_switch("distinct-pigeon", "pigeonhole", o.pigeonhole),
      valued_switch("distinct-permutation", "permutation", o.permutation),
      valued_switch("explicit-binary-order", "order-clauses", o.order_clauses),
      renamed_limit("split-size", "split-sums", o.split_sums, 0),
      renamed_limit("translate-constraints", "translate-clauses", o.translate_clauses, plenty),
      renamed_limit("min-lits-per-var", "min-literals", o.min_literals, plenty),
      {"distinct-to-card", "true is --distinct=cardinality", nullptr, "<b>", cardinality},
      {"prop-strength", "1 to 4 are --strength=conflicts to auto", nullptr, "<n>", strength},
      {"convert-lazy-variables", "Accepted, without effect", nullptr, "<n,b>", conversion},
      without_effect("max-nogoods-size", detail::parse_limit),
      without_effect("break-symmetries", parse_switch),
      without_effect("sort-descend-coefficient", parse_switch),
      without_effect("sort-descend-domain", parse_switch),
      without_effect("learn-nogoods", parse_switch),
      without_effect("sort-queue", parse_switch),
      without_effect("redundant-nogood-check", parse_switch),
      without_effect("disjoint-to-distinct", parse_switch),
  };
}

/// The options of clingcon 5 that are not among `ladder_options`. They refer to `settings`.
inline std::vector<Option> clingcon_options(Settings& settings) {
  using detail::without_effect;
  Options& o = settings.options;
  const auto translate_pb = [&o](std::string_view text) {
    o.translate_weights = detail::parse_ratio(text) > 0;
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
