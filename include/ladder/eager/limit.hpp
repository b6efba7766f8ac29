// The refusal of a translation that would be too large.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ladder/core/error.hpp>
#include <ladder/core/options.hpp>
#include <ladder/model/base.hpp>
#include <ladder/propagate/poster.hpp>
#include <string>
#include <vector>

namespace ladder::detail {

/// The name of a variable or, if it has none, its position.
inline std::string label(const Model& model, std::size_t variable) {
  const std::string& name = model.variables()[variable].name;
  return name.empty() ? "#" + std::to_string(variable) : name;
}

class ClauseLimit final : public Poster::SizeLimit {
 public:
  ClauseLimit(const Model& model, std::uint64_t most) : model_(model), most_(most) {}

  /// Throws `LimitError` unless `estimate` is within the limit. `culprit` takes the largest share.
  void require(Wide estimate, Origin culprit) const override {
    if (estimate <= most_) return;
    const std::string size = estimate >= unlimited ? "2^64 or more" : to_string(estimate);
    throw LimitError(
        "the translation would take an estimated " + size + " clauses, and the limit is " +
        std::to_string(most_) +
        (culprit == no_origin ? "" : "; the largest share is for " + describe(culprit)));
  }

 private:
  /// As in `constraint 3 (linear, on x, y)`.
  std::string describe(Origin position) const {
    constexpr std::size_t max_names = 4;
    const RuledStatement& statement = model_.constraints()[position].statement;
    std::vector<std::uint32_t> variables;
    const auto note = [&](const Expression& expression) {
      for (const Term term : expression.terms()) {
        if (variables.size() <= max_names && std::ranges::count(variables, term.variable) == 0)
          variables.push_back(term.variable);
      }
    };
    for_each_operand(statement, note, note);
    std::string text =
        "constraint " + std::to_string(position) + " (" + std::string(statement.rules().name());
    for (std::size_t i = 0; i < variables.size(); ++i) {
      text += (i == 0 ? ", on " : ", ") + (i == max_names ? "..." : label(model_, variables[i]));
    }
    return text + ")";
  }

  const Model& model_;
  std::uint64_t most_;
};

}  // namespace ladder::detail
