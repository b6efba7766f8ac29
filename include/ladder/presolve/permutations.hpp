// Reads a model as a problem about permutations, if it is one.
#pragma once

#include <algorithm>
#include <ladder/model/base.hpp>
#include <optional>
#include <variant>
#include <vector>

namespace ladder::detail {

/// A model in which every constraint is linear or `distinct` and always holds, and every variable
/// is fixed, belongs to one permutation, or is defined by an equation over those that do.
class PermutationProblem {
 public:
  /// A sum over the variables of the permutations, and the values that it may take.
  struct Condition {
    Expression sum;
    Range allowed;
  };

  static std::optional<PermutationProblem> of(const Model& model) {
    const auto is_plain = [](const Constraint& constraint) {
      const auto* linear = std::get_if<Linear>(&constraint.statement);
      return constraint.guard.same_as(Boolean()) &&
             (linear != nullptr || std::holds_alternative<Distinct>(constraint.statement));
    };
    const auto is_distinct = [](const Constraint& c) {
      return std::holds_alternative<Distinct>(c.statement);
    };
    if (!model.objectives().empty() || !std::ranges::all_of(model.constraints(), is_plain) ||
        std::ranges::none_of(model.constraints(), is_distinct)) {
      return std::nullopt;
    }
    try {
      PermutationProblem problem;
      return problem.read(model) ? std::optional(std::move(problem)) : std::nullopt;
    } catch (const OverflowError&) {
      return std::nullopt;
    }
  }

  std::vector<std::vector<std::uint32_t>> permutations;  // Variables that share out their domain.
  std::vector<std::optional<Expression>>
      definitions;  // By variable: its value, as a sum over those.
  std::vector<Condition> conditions;
  std::vector<Expressions> distincts;

 private:
  static constexpr Int max_magnitude = Int{1} << 20;

  bool read(const Model& model) {
    definitions.resize(model.variables().size());
    std::vector<const Statement*> open;
    for (const Constraint& constraint : model.constraints()) {
      const auto* distinct = std::get_if<Distinct>(&constraint.statement);
      if (distinct == nullptr || !is_permutation(model, distinct->values)) {
        open.push_back(&constraint.statement);
      } else if (!add_permutation(model, distinct->values)) {
        return false;
      }
    }
    for (std::size_t i = 0; i < definitions.size(); ++i) {
      const Domain& domain = model.variables()[i].domain;
      if (!definitions[i] && domain.size() == 1) definitions[i] = domain.lb();
    }
    std::erase_if(open, [&](const Statement* statement) { return define(model, *statement); });
    if (permutations.empty() ||
        std::ranges::count(definitions, false, &std::optional<Expression>::has_value) > 0)
      return false;
    for (const Statement* statement : open) {
      std::holds_alternative<Linear>(*statement) ? add(std::get<Linear>(*statement))
                                                 : add(std::get<Distinct>(*statement));
    }
    const auto is_small = [&](const Expression& sum) {
      return std::max(-model.range(sum).lb, model.range(sum).ub) <= max_magnitude;
    };
    return std::ranges::all_of(conditions, is_small, &Condition::sum) &&
           std::ranges::all_of(distincts, [&](const Expressions& all) {
             return std::ranges::all_of(all, is_small);
           });
  }

  static bool is_permutation(const Model& model, const Expressions& values) {
    const auto domain = [&](const Expression& value) -> const Domain& {
      return model.variables()[value.terms()[0].variable].domain;
    };
    return values.size() > 1 && std::ranges::all_of(values, [&](const Expression& value) {
             return value.terms().size() == 1 && value.terms()[0].coefficient == 1 &&
                    value.constant() == 0 && domain(value).size() == values.size() &&
                    domain(value) == domain(values[0]);
           });
  }

  bool add_permutation(const Model& model, const Expressions& values) {
    permutations.emplace_back();
    return std::ranges::all_of(values, [&](const Expression& value) {
      const std::uint32_t variable = value.terms()[0].variable;
      permutations.back().push_back(variable);
      return !model.variables()[variable].is_boolean &&
             !std::exchange(definitions[variable], value);
    });
  }

  /// Solves an equation for its only unknown variable, whose domain then becomes a condition.
  bool define(const Model& model, const Statement& statement) {
    const auto* linear = std::get_if<Linear>(&statement);
    if (linear == nullptr || linear->relation != Relation::equal) return false;
    const auto is_unknown = [&](Term term) { return !definitions[term.variable]; };
    if (std::ranges::count_if(linear->sum.terms(), is_unknown) != 1) return false;
    const Term unknown = *std::ranges::find_if(linear->sum.terms(), is_unknown);
    const Declaration& declared = model.variables()[unknown.variable];
    if (magnitude(unknown.coefficient) != 1 || declared.is_boolean || declared.domain.has_holes())
      return false;
    definitions[unknown.variable] = 0;
    const Expression value = -unknown.coefficient * substituted(linear->sum);
    definitions[unknown.variable] = value;
    const Range reach = model.range(value);
    if (reach.lb < declared.domain.lb() || reach.ub > declared.domain.ub()) {
      conditions.push_back({value, {declared.domain.lb(), declared.domain.ub()}});
    }
    return true;
  }

  Expression substituted(const Expression& expression) const {
    Expression result = expression.constant();
    for (const Term term : expression.terms())
      result += term.coefficient * *definitions[term.variable];
    result.merge_terms();
    return result;
  }

  void add(const Linear& linear) {
    const Expression sum = substituted(linear.sum);
    switch (linear.relation) {
      case Relation::less: return conditions.push_back({sum, {-max_magnitude, -1}});
      case Relation::less_equal: return conditions.push_back({sum, {-max_magnitude, 0}});
      case Relation::equal: return conditions.push_back({sum, {0, 0}});
      case Relation::greater_equal: return conditions.push_back({sum, {0, max_magnitude}});
      case Relation::greater: return conditions.push_back({sum, {1, max_magnitude}});
      case Relation::not_equal: return distincts.push_back({sum, 0});
    }
  }

  void add(const Distinct& distinct) {
    distincts.emplace_back();
    for (const Expression& value : distinct.values) distincts.back().push_back(substituted(value));
  }
};

}  // namespace ladder::detail
