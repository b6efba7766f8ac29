// A problem as plain data: variables, constraints and objectives.
#pragma once

#include <algorithm>
#include <atomic>
#include <deque>
#include <ladder/core/domain.hpp>
#include <ladder/model/constraint.hpp>
#include <ladder/model/operators.hpp>
#include <ladder/model/solution.hpp>
#include <string>
#include <utility>
#include <vector>

namespace ladder {

/// What a model knows of one variable.
struct Declaration {
  Domain domain;            ///< The values it may take; 0 and 1 for a Boolean.
  std::string name;         ///< May be empty.
  bool is_boolean = false;  ///< Whether `Model::boolean` made it.
};

/// One level of a lexicographic objective.
struct Objective {
  Expression cost;   ///< What is minimised.
  int priority = 0;  ///< Higher priorities count first.
};

/// The largest magnitude of an operand of any statement but `Linear`, `Clause` and `Member`. It
/// leaves propagators room to add a few operands in 64 bits.
inline constexpr Int max_operand = Int{1} << 60;

/// Variables, constraints and objectives. A model only grows, and a call that throws leaves it as
/// it was. Variables of a model also work with its copies.
class Model {
 public:
  /// A model with nothing in it.
  Model() { variables_.push_back({Domain(1, 1), "true", true}); }

  /// A new variable with the given values. An empty domain makes the model infeasible.
  Integer integer(Domain domain, std::string name = {}) {
    return {id_, declare({std::move(domain), std::move(name), false})};
  }
  /// A new variable with the values from `lb` to `ub`.
  Integer integer(Int lb, Int ub, std::string name = {}) {
    return integer(Domain(lb, ub), std::move(name));
  }
  /// `count` new variables from `lb` to `ub`, named `name[0]`, `name[1]` and so on.
  std::vector<Integer> integers(std::size_t count, Int lb, Int ub, const std::string& name = {}) {
    std::vector<Integer> made;
    for (std::size_t i = 0; i < count; ++i) {
      made.push_back(integer(lb, ub, name.empty() ? name : name + "[" + std::to_string(i) + "]"));
    }
    return made;
  }
  /// A new Boolean.
  Boolean boolean(std::string name = {}) {
    return {id_, 2 * declare({Domain(0, 1), std::move(name), true})};
  }

  /// Adds a constraint. Throws `UsageError` if it is malformed or has a variable of another model,
  /// and `OverflowError` if its arithmetic could overflow.
  void add(Constraint constraint) {
    require(constraint.guard);
    const Statement& statement = constraint.statement;
    const bool is_wide = is<Linear, Clause>(statement);
    const Int limit = is<Member>(statement) ? max_value : max_operand;
    const auto prepare = [&](Expression& operand) {
      require(operand);
      operand.merge_terms();
      require_within(operand, is_wide ? max_sum : limit);
    };
    detail::for_each_operand(constraint.statement, prepare, [&](Boolean b) { require(b); });
    require_shape(statement);
    if (constraint.reified && !is<Linear, Clause, Member, Distinct, Disjunctive>(statement)) {
      throw UsageError("this kind of constraint can stand under `implies`, but not under `iff`");
    }
    constraints_.push_back(std::move(constraint));
  }

  /// A new Boolean that is true exactly when `statement` holds.
  Boolean reify(Statement statement, std::string name = {}) {
    const Boolean guard = boolean(std::move(name));
    try {
      add(iff(guard, std::move(statement)));
    } catch (const Error&) {
      variables_.pop_back();
      throw;
    }
    return guard;
  }

  /// Adds `cost` to what is minimised at `priority`. Higher priorities count first.
  void minimize(Expression cost, int priority = 0) {
    require(cost);
    const auto level = std::find_if(objectives_.begin(), objectives_.end(),
                                    [&](const Objective& o) { return o.priority <= priority; });
    const bool exists = level != objectives_.end() && level->priority == priority;
    if (exists) cost += level->cost;
    cost.merge_terms();
    require_within(cost, max_value);
    if (exists) {
      level->cost = std::move(cost);
    } else {
      objectives_.insert(level, {std::move(cost), priority});
    }
  }
  /// Minimises `-gain`, so the cost that is reported is the negated gain.
  void maximize(Expression gain, int priority = 0) { minimize(-std::move(gain), priority); }

  /// The variables in order of creation, after the constant true at position 0.
  const std::deque<Declaration>& variables() const { return variables_; }
  /// The constraints in order of addition.
  const std::deque<Constraint>& constraints() const { return constraints_; }
  /// The levels of the objective, highest priority first.
  const std::vector<Objective>& objectives() const { return objectives_; }

  /// The variable at a position of `variables()`, read as an integer.
  Integer integer_at(std::size_t index) const {
    if (index >= variables_.size()) detail::foreign_variable();
    return {id_, static_cast<std::uint32_t>(index)};
  }
  /// The Boolean at a position of `variables()`.
  Boolean boolean_at(std::size_t index) const {
    const std::uint32_t position = integer_at(index).index();
    if (!variables_[position].is_boolean) throw UsageError("the variable is not a Boolean");
    return position == 0 ? Boolean() : Boolean(id_, 2 * position);
  }

  /// The least and the greatest value that the domains allow. Throws `OverflowError` if one does
  /// not fit.
  Range range(const Expression& expression) const {
    require(expression);
    require_within(expression, max_sum);
    const auto [least, most] = extremes(expression);
    return {detail::narrow(least), detail::narrow(most)};
  }

  /// Pairs values, in the order of `variables()`, with this model. They need not satisfy it.
  Solution solution(std::vector<Int> values) const {
    if (values.size() != variables_.size()) throw UsageError("each variable needs one value");
    return {id_, std::move(values)};
  }

  /// Throws `UsageError` if the expression has a variable of another model.
  void require(const Expression& expression) const {
    expression.require_model(id_, variables_.size());
  }
  /// Throws `UsageError` if the Boolean belongs to another model.
  void require(Boolean boolean) const {
    if (boolean.is_constant()) return;
    if (boolean.model_ != id_ || boolean.index() >= variables_.size()) detail::foreign_variable();
  }

 private:
  static constexpr Wide max_sum = Wide{1} << 124;
  static constexpr std::size_t max_variables = std::size_t{1} << 29;

  template <class... Kinds>
  static bool is(const Statement& statement) {
    return (std::holds_alternative<Kinds>(statement) || ...);
  }

  static detail::ModelId fresh_id() {
    static std::atomic<detail::ModelId> last{detail::any_model};
    return ++last;
  }

  std::uint32_t declare(Declaration declaration) {
    if (variables_.size() >= max_variables)
      throw LimitError("a model holds at most 2^29 variables");
    variables_.push_back(std::move(declaration));
    return static_cast<std::uint32_t>(variables_.size() - 1);
  }

  /// Requires that the terms' magnitudes add up to at most `max_sum`.
  std::pair<Wide, Wide> extremes(const Expression& expression) const {
    Wide least = expression.constant();
    Wide most = least;
    for (const Term term : expression.terms()) {
      const Domain& domain = variables_[term.variable].domain;
      least += Wide{term.coefficient} * (term.coefficient > 0 ? domain.lb() : domain.ub());
      most += Wide{term.coefficient} * (term.coefficient > 0 ? domain.ub() : domain.lb());
    }
    return {least, most};
  }

  void require_within(const Expression& expression, Wide limit) const {
    Wide total = 0;
    for (const Term term : expression.terms()) {
      const Domain& domain = variables_[term.variable].domain;
      total += detail::magnitude(Wide{term.coefficient}) * std::max(-domain.lb(), domain.ub());
      if (total > max_sum) throw OverflowError("overflow: the terms of a sum can exceed 2^124");
    }
    if (limit == max_sum) return;
    const auto [least, most] = extremes(expression);
    if (std::max(-least, most) > limit) {
      throw OverflowError("overflow: an expression can reach " +
                          detail::to_string(most > limit ? most : least) +
                          ", but its magnitude is limited to " + detail::to_string(limit));
    }
  }

  static void require_shape(const Statement& statement) {
    const auto same_length = [](std::size_t a, std::size_t b, const char* message) {
      if (a != b) throw UsageError(message);
    };
    if (const auto* s = std::get_if<Disjunctive>(&statement)) {
      same_length(s->starts.size(), s->durations.size(), "disjunctive: a task needs one duration");
    } else if (const auto* c = std::get_if<Cumulative>(&statement)) {
      same_length(c->starts.size(), c->durations.size(), "cumulative: a task needs one duration");
      same_length(c->starts.size(), c->demands.size(), "cumulative: a task needs one demand");
    } else if (const auto* t = std::get_if<Table>(&statement)) {
      for (const auto& row : t->rows) {
        same_length(row.size(), t->values.size(), "table: a row needs one entry for each value");
      }
    }
  }

  detail::ModelId id_ = fresh_id();
  std::deque<Declaration> variables_;
  std::deque<Constraint> constraints_;
  std::vector<Objective> objectives_;
};

}  // namespace ladder
