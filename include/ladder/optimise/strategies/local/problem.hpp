// Reads a model as sums with ranges, for local search.
//
// It takes each connected part of the model that consists of linear constraints, clauses and
// `distinct`. The other parts share no variable with those, and are left to the host.
#pragma once

#include <algorithm>
#include <ladder/model/base.hpp>
#include <numeric>
#include <optional>
#include <vector>

namespace ladder::detail {

class LocalProblem {
 public:
  /// A sum, and the values that it may take; with an empty range, any but zero.
  struct Condition {
    Expression sum;
    Range allowed;
  };

  explicit LocalProblem(const Model& model)
      : definitions(model.variables().size()), model_(&model) {
    std::vector<const Constraint*> open;
    for (const Constraint* constraint : readable_constraints()) {
      const auto* distinct = std::get_if<Distinct>(&constraint->statement);
      if (distinct == nullptr || !add_permutation(distinct->values)) open.push_back(constraint);
    }
    for (std::size_t i = 0; i < definitions.size(); ++i) {
      if (domain(i).size() == 1) definitions[i] = domain(i).lb();
    }
    std::erase_if(open, [&](const Constraint* constraint) { return define(*constraint); });
    for (const Constraint* constraint : open) add(*constraint);
  }

  std::vector<std::vector<std::uint32_t>> permutations;  // Variables that share out their domain.
  std::vector<std::uint32_t> loose;                      // Those that take any value of theirs.
  // By variable: its value, as a sum over those two kinds; none if it is left to the host.
  std::vector<std::optional<Expression>> definitions;
  std::vector<Condition> conditions;
  std::vector<Expressions> distincts;

 private:
  static constexpr Int max_magnitude = Int{1} << 30;

  const Domain& domain(std::size_t variable) const { return model_->variables()[variable].domain; }

  bool is_readable(const Constraint& constraint) const {
    const Statement& statement = constraint.statement;
    if (!std::holds_alternative<Linear>(statement) && !std::holds_alternative<Clause>(statement) &&
        !(std::holds_alternative<Distinct>(statement) && constraint.guard.same_as(Boolean()))) {
      return false;
    }
    Wide reach = 0;
    const auto measure = [&](const Expression& sum) {
      Wide own = magnitude(sum.constant());
      for (const Term term : sum.terms())
        own += magnitude(Wide{term.coefficient}) *
               std::max(-domain(term.variable).lb(), domain(term.variable).ub());
      reach = std::max(reach, own);
    };
    for_each_operand(constraint.statement, measure, [](Boolean /*boolean*/) {});
    return reach <= max_magnitude;
  }

  std::vector<const Constraint*> readable_constraints() const {
    std::vector<std::uint32_t> parents(definitions.size());
    std::iota(parents.begin(), parents.end(), 0U);
    const auto root = [&](std::uint32_t variable) {
      while (parents[variable] != variable)
        variable = parents[variable] = parents[parents[variable]];
      return variable;
    };
    // Position 0, the constant, stands for all that is left to the host.
    std::vector<std::uint32_t> members;
    for (const Constraint& constraint : model_->constraints()) {
      std::optional<std::uint32_t> first;
      if (!is_readable(constraint)) first = 0;
      const auto join = [&](std::uint32_t variable) {
        if (domain(variable).size() < 2) return;
        if (!first) first = variable;
        parents[root(variable)] = root(*first);
      };
      join(constraint.guard.index());
      for_each_operand(
          constraint.statement,
          [&](const Expression& sum) {
            for (const Term term : sum.terms()) join(term.variable);
          },
          [&](Boolean boolean) { join(boolean.index()); });
      members.push_back(first.value_or(0));
    }
    std::vector<const Constraint*> found;
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (root(members[i]) != root(0)) found.push_back(&model_->constraints()[i]);
    }
    return found;
  }

  bool add_permutation(const Expressions& values) {
    std::vector<std::uint32_t> variables;
    for (const Expression& value : values) {
      if (value.terms().size() != 1 || value.terms()[0].coefficient != 1 || value.constant() != 0)
        return false;
      const std::uint32_t variable = variables.emplace_back(value.terms()[0].variable);
      if (definitions[variable] || domain(variable).size() != values.size() ||
          domain(variable) != domain(variables[0]))
        return false;
    }
    std::vector<std::uint32_t> sorted = variables;
    sort(sorted);
    if (values.size() < 2 || std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end())
      return false;
    for (std::size_t i = 0; i < values.size(); ++i) definitions[variables[i]] = values[i];
    permutations.push_back(std::move(variables));
    return true;
  }

  /// Solves a short equation for its only unknown variable, whose domain then becomes a condition.
  bool define(const Constraint& constraint) {
    constexpr std::size_t max_terms = 64;
    const auto* linear = std::get_if<Linear>(&constraint.statement);
    if (linear == nullptr || linear->relation != Relation::equal ||
        !constraint.guard.same_as(Boolean()))
      return false;
    const auto terms = linear->sum.terms();
    const auto is_unknown = [&](Term term) { return !definitions[term.variable]; };
    if (std::count_if(terms.begin(), terms.end(), is_unknown) != 1) return false;
    const Term unknown = *std::find_if(terms.begin(), terms.end(), is_unknown);
    const Domain& values = domain(unknown.variable);
    if (magnitude(unknown.coefficient) != 1 || values.has_holes()) return false;
    definitions[unknown.variable] = 0;
    const Expression value = -unknown.coefficient * substituted(linear->sum);
    const Range reach = model_->range(value);
    if (value.terms().size() > max_terms || std::max(-reach.lb, reach.ub) > max_magnitude) {
      definitions[unknown.variable].reset();
      return false;
    }
    definitions[unknown.variable] = value;
    if (reach.lb < values.lb() || reach.ub > values.ub())
      conditions.push_back({value, {values.lb(), values.ub()}});
    return true;
  }

  Expression substituted(const Expression& expression) {
    Expression result = expression.constant();
    for (const Term term : expression.terms()) {
      if (!definitions[term.variable]) {
        definitions[term.variable] = model_->integer_at(term.variable);
        loose.push_back(term.variable);
      }
      result += term.coefficient * *definitions[term.variable];
    }
    result.merge_terms();
    return result;
  }

  void add(const Constraint& constraint) {
    const Boolean guard = constraint.guard;
    if (const auto* distinct = std::get_if<Distinct>(&constraint.statement)) {
      distincts.emplace_back();
      for (const Expression& value : distinct->values)
        distincts.back().push_back(substituted(value));
      return;
    }
    const auto* clause = std::get_if<Clause>(&constraint.statement);
    const Linear linear = clause != nullptr ? Linear{sum(clause->booleans), Relation::greater}
                                            : *std::get_if<Linear>(&constraint.statement);
    add(guard, linear.sum, linear.relation);
    if (constraint.reified) add(!guard, linear.sum, opposite(linear.relation));
  }

  /// A false guard shifts the sum so far that the condition cannot fail.
  void add(Boolean guard, const Expression& said, Relation relation) {
    if (guard.same_as(!Boolean())) return;
    const Range reach = model_->range(said);
    const Expression off = !guard;
    const auto at_most = [&](Int most) {
      if (reach.ub > most)
        conditions.push_back({substituted(said - (reach.ub - most) * off), {min_value / 2, most}});
    };
    const auto at_least = [&](Int least) {
      if (reach.lb < least)
        conditions.push_back(
            {substituted(said + (least - reach.lb) * off), {least, max_value / 2}});
    };
    switch (relation) {
      case Relation::less: return at_most(-1);
      case Relation::less_equal: return at_most(0);
      case Relation::greater_equal: return at_least(0);
      case Relation::greater: return at_least(1);
      case Relation::not_equal:
        return conditions.push_back({substituted(said + (1 - reach.lb) * off), {}});
      case Relation::equal:
        if (guard.is_constant()) return conditions.push_back({substituted(said), {0, 0}});
        at_most(0);
        at_least(0);
    }
  }

  const Model* model_;
};

}  // namespace ladder::detail
