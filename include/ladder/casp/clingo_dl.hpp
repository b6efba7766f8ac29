// The options of clingo-dl 1.5, and its way to count models.
#pragma once

#include <algorithm>
#include <cctype>
#include <ladder/casp/clingcon.hpp>
#include <ladder/casp/control.hpp>
#include <ladder/casp/occurrences.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace ladder::casp {
namespace detail {

/// A check that the text is one of the words, in any case.
inline auto one_of(const std::vector<std::string_view>& words) {
  Choices<bool> choices;
  for (const std::string_view word : words) choices.emplace_back(word, true);
  return [choices](std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    parse_choice(lower, choices);
  };
}

inline void parse_minimized(std::string_view text, DifferenceSettings& settings) {
  const std::string tuple = "(" + std::string(text) + ",)";
  const auto quiet = [](clingo_warning_t /*code*/, const char* /*message*/, void* /*data*/) {};
  Symbol parsed = 0;
  const bool is_term = clingo_parse_term(tuple.c_str(), quiet, nullptr, 1, &parsed);
  const auto parts =
      is_term && is_function(parsed) ? arguments_of(parsed) : std::span<const Symbol>();
  if (parts.empty() || parts.size() > 2 ||
      (parts.size() == 2 && clingo_symbol_type(parts[1]) != clingo_symbol_type_number)) {
    throw UsageError("expected a variable, and perhaps a comma and a bound");
  }
  settings.minimized = to_string(parts[0]);
  if (parts.size() == 2) settings.initial_bound = ask<int>(clingo_symbol_number, parts[1]);
}

/// Makes clingo tell models apart by all atoms, and not by the literals of the integers.
class AtomProjection {
 public:
  /// Before solving.
  void prepare(clingo_control_t* control, const Step& step, AtomOccurrences& occurrences) {
    if (!lists_models(control) || (!active_ && clingo_setting(control, "solve.project") != "no"))
      return;
    if (!std::exchange(active_, true)) change_setting(control, "solve.project", "project");
    with_backend(control, [&](clingo_backend_t* backend) {
      // Without any atom to project onto, clingo would fall back on those that are shown.
      const std::size_t wanted = std::max<std::size_t>(step.disequalities().size(), 1);
      while (spare_.size() < wanted) {
        const clingo_atom_t atom = spare_.emplace_back(new_atom(backend));
        clingo_call(clingo_backend_rule(backend, true, &atom, 1, nullptr, 0));
      }
      std::vector<clingo_atom_t> atoms = occurrences.take_new_atoms();
      for (const std::int32_t atom : step.bodies())
        atoms.push_back(static_cast<clingo_atom_t>(atom));
      clingo_call(clingo_backend_project(backend, atoms.data(), atoms.size()));
    });
  }

  /// Throws `UsageError` if clingo is about to repeat models.
  static void require_prepared(clingo_control_t* control) {
    const std::string models = clingo_setting(control, "solve.models");
    if (lists_models(control) && models != "1" && models != "-1" &&
        clingo_setting(control, "solve.project") == "no") {
      throw UsageError("call `prepare` between grounding and solving");
    }
  }

  bool has_spare() const { return !spare_.empty(); }
  /// A projected atom that is free, if one is left.
  std::optional<clingo_literal_t> take_spare() {
    if (spare_.empty()) return std::nullopt;
    const auto atom = static_cast<clingo_literal_t>(spare_.back());
    spare_.pop_back();
    return atom;
  }

 private:
  static bool lists_models(clingo_control_t* control) {
    const std::string mode = clingo_setting(control, "solve.enum_mode");
    return mode != "brave" && mode != "cautious" && mode != "query";
  }

  std::vector<clingo_atom_t> spare_;
  bool active_ = false;
};

}  // namespace detail

/// The options of clingo-dl that are not among `ladder_options`. They refer to `settings`.
inline std::vector<Option> clingo_dl_options(Settings& settings) {
  using detail::one_of;
  using detail::without_effect;
  DifferenceSettings& differences = settings.differences;
  const auto count = detail::parse_number<std::uint64_t>;
  const auto mutexes = [count](std::string_view text) {
    if (const auto cut = detail::take_second(text)) count(*cut);
    count(text);
  };
  const auto factor = [](std::string_view text) {
    if (detail::parse_ratio(text) < 1) throw UsageError("expected a factor of at least 1");
  };
  return {
      {"minimize-variable", "Minimize a variable, which is at most <bound>", nullptr,
       "<variable>[,<bound>]",
       [&differences](std::string_view text) { detail::parse_minimized(text, differences); }},
      detail::flag("compute-components", "Shift the values of unconnected parts separately",
                   differences.components),
      {"rdl", "Refused: Ladder has no real numbers", &settings.real_numbers},
      without_effect("minimize-factor", factor),
      without_effect("propagate", one_of({"no", "inverse", "partial", "partial+", "zero", "full"})),
      without_effect("propagate-root", count),
      without_effect("propagate-budget", count),
      {"add-mutexes", "Accepted, without effect", nullptr, "<arg>", mutexes, true},
      without_effect("sort-edges", one_of({"no", "weight", "weight-reversed", "potential",
                                           "potential-reversed"})),
      without_effect("dl-heuristic", one_of({"no", "none", "min", "max"})),
  };
}

}  // namespace ladder::casp
