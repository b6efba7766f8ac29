// What clingo's command line asks of a solver that is not clingo.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/asp/query.hpp>
#include <ladder/casp/arguments.hpp>
#include <ladder/casp/control.hpp>
#include <ladder/casp/report.hpp>
#include <ladder/casp/settings.hpp>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ladder::casp::detail {

inline std::vector<std::string> split_at_commas(std::string_view text) {
  std::vector<std::string> parts;
  for (std::optional<std::string_view> rest = text; rest;) {
    std::string_view first = *rest;
    rest = take_second(first);
    parts.emplace_back(first);
  }
  return parts;
}

/// The paths of the values directly below a group such as `solve`.
inline std::vector<std::string> settings_in(clingo_control_t* control, const std::string& group) {
  const auto [configuration, key] = ladder::detail::clingo_key(control, group.c_str());
  std::vector<std::string> paths(
      ask<std::size_t>(clingo_configuration_map_size, configuration, key));
  for (std::size_t i = 0; i < paths.size(); ++i) {
    paths[i] =
        group + "." + ask<const char*>(clingo_configuration_map_subkey_name, configuration, key, i);
  }
  return paths;
}

/// The first option that was given and that only clingo's own search can obey. Call it before
/// anything has changed the configuration.
inline std::optional<std::string> option_of_clingo(clingo_control_t* control) {
  constexpr std::array<std::string_view, 5> shared{
      "solve.models", "solve.project", "solve.opt_mode", "solve.solve_limit", "solver.seed"};
  const std::unique_ptr<clingo_control_t, decltype(&clingo_control_free)> stock(
      ask<clingo_control_t*>(clingo_control_new, nullptr, std::size_t{0}, nullptr, nullptr, 0U),
      clingo_control_free);
  // These two change many others, so they come first.
  std::vector<std::string> paths{"configuration", "solve.parallel_mode", "sat_prepro"};
  for (const char* group : {"solve", "solver", "asp"}) {
    for (std::string& path : settings_in(control, group)) paths.push_back(std::move(path));
  }
  for (const std::string& path : paths) {
    const std::string value = clingo_setting(control, path.c_str());
    if (std::ranges::find(shared, path) != shared.end() ||
        value == clingo_setting(stock.get(), path.c_str()) ||
        (path == "solve.enum_mode" && value != "domRec" && value != "query" && value != "user")) {
      continue;
    }
    std::string name = "--" + path.substr(path.find('.') + 1);
    std::ranges::replace(name, '_', '-');
    return path == "solve.enum_mode" ? name.append("=").append(value) : name;
  }
  return std::nullopt;
}

/// All but the projection.
inline asp::Query query_of(clingo_control_t* control) {
  asp::Query query;
  if (const std::string models = clingo_setting(control, "solve.models"); models != "-1")
    query.models = parse_limit(models);
  const auto optimisation = split_at_commas(clingo_setting(control, "solve.opt_mode"));
  query.opt_mode = parse_choice<asp::OptMode>(optimisation[0], {{"opt", asp::OptMode::optimum},
                                                                {"optN", asp::OptMode::all_optimal},
                                                                {"enum", asp::OptMode::enumerate},
                                                                {"ignore", asp::OptMode::ignore}});
  for (std::size_t i = 1; i < optimisation.size(); ++i)
    query.cost_bound.push_back(parse_number<Int>(optimisation[i]));
  const std::string enumeration = clingo_setting(control, "solve.enum_mode");
  if (enumeration == "brave") query.enum_mode = asp::EnumMode::brave;
  if (enumeration == "cautious") query.enum_mode = asp::EnumMode::cautious;
  const auto limits = split_at_commas(clingo_setting(control, "solve.solve_limit"));
  if (limits[0] != "umax") query.conflict_limit = parse_limit(limits[0]);
  if (limits.back() != "umax") throw UsageError("a limit on restarts needs --host=clingo");
  return query;
}

inline constexpr Arguments::Name format_option{"outf", 4};

/// clingo refuses the line if a value is malformed, so any will do then.
inline ReportSettings report_settings(const Arguments& arguments) {
  using Print = ReportSettings::Print;
  const auto digit = [](const std::string& text, int most) {
    return text.empty() ? 0 : std::clamp(text[0] - '0', 0, most);
  };
  ReportSettings settings{.style = arguments.style()};
  settings.format = ReportSettings::Format{digit(arguments.value(format_option).value_or(""), 3)};
  const char* usual = settings.format == ReportSettings::Format::competition ? "1" : "0";
  const auto quiet = split_at_commas(arguments.value({"quiet", 1, 'q', "2"}).value_or(usual));
  settings.models = Print{digit(quiet[0], 2)};
  settings.costs = quiet.size() > 1 ? Print{digit(quiet[1], 2)} : settings.models;
  settings.verbose = arguments.value({"verbose", 4, 'V', "1"}) != "0";
  return settings;
}

}  // namespace ladder::casp::detail
