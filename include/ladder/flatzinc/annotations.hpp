// Reads the annotations of the solve item. Unknown ones are ignored, with a warning.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <ladder/flatzinc/builder.hpp>
#include <ladder/flatzinc/problem.hpp>
#include <set>
#include <string>
#include <string_view>
#include <utility>

namespace ladder::detail::fzn {

template <class Meaning>
using Named = std::pair<std::string_view, Meaning>;

inline constexpr auto picks = std::to_array<Named<Pick>>({
    {"input_order", Pick::first},
    {"first_fail", Pick::fewest_values},
    {"most_constrained", Pick::fewest_values},
    {"dom_w_deg", Pick::most_conflicts},
    {"anti_first_fail", Pick::most_values},
    {"smallest", Pick::least_lower},
    {"smallest_largest", Pick::least_upper},
    {"largest_smallest", Pick::greatest_lower},
    {"largest", Pick::greatest_upper},
    {"max_regret", Pick::widest_gap},
    {"random_order", Pick::random},
});

inline constexpr auto tries = std::to_array<Named<Try>>({
    {"indomain", Try::least},
    {"indomain_min", Try::least},
    {"indomain_max", Try::greatest},
    {"indomain_split", Try::lower_half},
    {"indomain_interval", Try::lower_half},
    {"indomain_reverse_split", Try::upper_half},
    {"indomain_split_random", Try::random_half},
    {"indomain_middle", Try::middle},
    {"indomain_median", Try::median},
    {"indomain_random", Try::random},
    {"outdomain_min", Try::not_least},
    {"outdomain_max", Try::not_greatest},
});

inline constexpr auto growths = std::to_array<Named<RestartSchedule::Growth>>({
    {"restart_none", RestartSchedule::Growth::never},
    {"restart_constant", RestartSchedule::Growth::constant},
    {"restart_linear", RestartSchedule::Growth::linear},
    {"restart_geometric", RestartSchedule::Growth::geometric},
    {"restart_luby", RestartSchedule::Growth::luby},
});

class AnnotationReader {
 public:
  AnnotationReader(const Builder& builder, flatzinc::Problem& problem)
      : b_(&builder), plan_(&problem.search), warnings_(&problem.warnings) {}

  void read(Value annotation) {
    if (annotation.kind == Kind::array) {
      for (const Value item : b_->array(annotation)) read(item);
      return;
    }
    const std::string_view name = name_of(annotation);
    const Values arguments =
        annotation.kind == Kind::annotation ? b_->program().items(annotation).subspan(1) : Values();
    if ((name == "seq_search" || name == "warm_start_array") && arguments.size() == 1) {
      read(arguments[0]);
    } else if ((name == "int_search" || name == "bool_search") && arguments.size() >= 3) {
      plan_->stages.push_back(
          {b_->integers(arguments[0]), choice(picks, arguments[1]), choice(tries, arguments[2])});
    } else if (name.starts_with("warm_start") && arguments.size() == 2) {
      warm_start(b_->array(arguments[0]), b_->array(arguments[1]));
    } else if (const auto growth = look_up(growths, name)) {
      restarts(*growth, arguments);
    } else if (!name.empty() && !name.starts_with("mzn_")) {
      warn("the unknown annotation " + quote(name) + " is ignored");
    }
  }

 private:
  template <class Meaning, std::size_t Size>
  static std::optional<Meaning> look_up(const std::array<Named<Meaning>, Size>& table,
                                        std::string_view name) {
    for (const auto& [spelling, meaning] : table) {
      if (spelling == name) return meaning;
    }
    return std::nullopt;
  }

  /// An unknown choice acts as the first of its table.
  template <class Meaning, std::size_t Size>
  Meaning choice(const std::array<Named<Meaning>, Size>& table, Value annotation) {
    if (const auto known = look_up(table, name_of(annotation))) return *known;
    warn("the unknown choice " + quote(name_of(annotation)) + " acts as " + quote(table[0].first));
    return table[0].second;
  }

  void warn(const std::string& text) {
    if (!warned_.insert(text).second) return;
    warnings_->push_back(message_at(b_->program().source, b_->program().solve_place, text));
  }

  std::string_view name_of(Value value) const {
    if (value.kind == Kind::annotation) value = b_->program().items(value)[0];
    return value.kind == Kind::word ? std::string_view(b_->program().words[value.position()]) : "";
  }

  void warm_start(Values variables, Values values) {
    for (std::size_t i = 0; i < std::min(variables.size(), values.size()); ++i) {
      const bool is_number = values[i].kind == Kind::integer || values[i].kind == Kind::boolean;
      if (variables[i].kind != Kind::variable || !is_number || b_->is_constant(variables[i]))
        continue;
      // A negated Boolean reads `1 - b`.
      const Expression hinted = b_->integer(variables[i]);
      const Term term = hinted.terms()[0];
      plan_->warm_start.emplace_back(b_->model().integer_at(term.variable),
                                     term.coefficient * values[i].number + hinted.constant());
    }
  }

  void restarts(RestartSchedule::Growth growth, Values arguments) {
    const Int scale = arguments.empty() ? 1 : b_->constant(arguments.back());
    double base = 1;
    if (arguments.size() == 2) {
      base = arguments[0].kind == Kind::real ? std::bit_cast<double>(arguments[0].number)
                                             : static_cast<double>(b_->constant(arguments[0]));
    }
    if (scale < 1 || base < 1)
      throw UsageError("the scale and base of restarts must be at least 1");
    plan_->restarts.emplace(growth, static_cast<std::uint64_t>(scale), base);
  }

  const Builder* b_;
  flatzinc::SearchPlan* plan_;
  std::vector<std::string>* warnings_;
  std::set<std::string> warned_;
};

}  // namespace ladder::detail::fzn
