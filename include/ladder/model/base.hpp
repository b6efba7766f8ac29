// A problem as plain data: variables, constraints and objectives.
#pragma once

#include <algorithm>
#include <deque>
#include <ladder/core/domain.hpp>
#include <ladder/model/attachments.hpp>
#include <ladder/model/guarded.hpp>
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

/// The name of the constraints at the positions from `first` to just before `end`.
struct ConstraintName {
  std::string name;   ///< As given to `Model::add`.
  std::size_t first;  ///< A position in `Model::constraints()`.
  std::size_t end;    ///< One past the last position.
};

/// Variables, constraints and objectives. Its variables and constraints only grow, and a call that
/// throws leaves it as it was. Its variables also work with the copies that are made after them.
/// A change while a solver works on it throws `UsageError`.
class Model {
 public:
  /// A model with nothing in it.
  Model() { variables_.push_back({Domain(1, 1), "true", true}); }

  /// A new variable with the given values. An empty domain makes the model infeasible.
  Integer integer(Domain domain, std::string name = {}) {
    return integer_at(declare({std::move(domain), std::move(name), false}));
  }
  /// A new variable with the values from `lb` to `ub`.
  Integer integer(Int lb, Int ub, std::string name = {}) {
    return integer(Domain(lb, ub), std::move(name));
  }
  /// `count` new variables from `lb` to `ub`, named `name[0]`, `name[1]` and so on.
  std::vector<Integer> integers(std::size_t count, Int lb, Int ub, const std::string& name = {}) {
    std::vector<Integer> made;
    for (std::size_t i = 0; i < count; ++i) made.push_back(integer(lb, ub, indexed(name, i)));
    return made;
  }
  /// A new Boolean.
  Boolean boolean(std::string name = {}) {
    return boolean_at(declare({Domain(0, 1), std::move(name), true}));
  }

  /// `count` new Booleans, named `name[0]`, `name[1]` and so on.
  std::vector<Boolean> booleans(std::size_t count, const std::string& name = {}) {
    std::vector<Boolean> made;
    for (std::size_t i = 0; i < count; ++i) made.push_back(boolean(indexed(name, i)));
    return made;
  }

  /// Adds a constraint. Throws `UsageError` if it is malformed or has a variable of another model,
  /// and `OverflowError` if its arithmetic could overflow.
  void add(Constraint constraint) {
    scopes_.empty() ? append(std::move(constraint), false)
                    : (this->*scopes_.back().add)(&constraint);
  }

  /// Adds a formula; see `modelling.hpp`.
  template <class T>
    requires requires(const T& formula, Model& model) { formula.add_to(model); }
  void add(const T& formula) {
    transaction([&] { formula.add_to(*this); });
  }

  /// Adds a constraint or a formula under a name, by which `explain` and printing refer to it.
  template <class T>
  void add(T constraint, std::string name) {
    const std::size_t first = constraints_.size();
    add(std::move(constraint));
    names_.push_back({std::move(name), first, constraints_.size()});
  }

  /// A new Boolean that is true exactly when `statement` holds.
  template <AnyStatement Kind = Statement>
  Boolean reify(Kind statement, std::string name = {}) {
    return transaction([&] {
      const Boolean guard = boolean(std::move(name));
      define(iff(guard, std::move(statement)));
      return guard;
    });
  }

  /// A Boolean that is true exactly when the formula is.
  template <class T>
    requires requires(const T& formula, Model& model) { formula.reify_in(model); }
  Boolean reify(const T& formula) {
    return transaction([&] { return formula.reify_in(*this); });
  }

  /// Adds `cost` to what is minimised at `priority`. Higher priorities count first.
  void minimize(Expression cost, int priority = 0) {
    identity_.require_idle();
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

  /// Adds a function to what is minimised; see `modelling.hpp`.
  template <class T>
    requires requires(const T& cost, Model& model) { cost.expression_in(model); }
  void minimize(const T& cost, int priority = 0) {
    transaction([&] { minimize(cost.expression_in(*this), priority); });
  }

  /// Adds a function to what is maximised.
  template <class T>
    requires requires(const T& gain, Model& model) { gain.expression_in(model); }
  void maximize(const T& gain, int priority = 0) {
    transaction([&] { maximize(gain.expression_in(*this), priority); });
  }

  /// Drops all levels of the objective, so that another can take its place.
  void clear_objectives() {
    identity_.require_idle();
    objectives_.clear();
  }

  /// Makes every call of a solver assume the Boolean, until `unassume`.
  void assume(Boolean boolean) {
    identity_.require_idle();
    require(boolean);
    assumptions_.push_back(boolean);
  }

  /// Ends an assumption. Throws `UsageError` if there is no such.
  void unassume(Boolean boolean) {
    identity_.require_idle();
    if (std::erase_if(assumptions_, [&](Boolean each) { return each.same_as(boolean); }) == 0)
      throw UsageError("the Boolean is not assumed");
  }

  /// Opens a scope: the constraints and objectives that are added from now on last until `pop`.
  /// Solvers keep what they learn from the others.
  template <class Or = Clause>
  void push() {
    const Boolean open = helper();
    scopes_.push_back({open, objectives_, &Model::add_in_scope<Or>});
    assume(open);
  }

  /// Closes the newest scope; its variables stay. Throws `UsageError` if none is open.
  void pop() {
    if (scopes_.empty()) throw UsageError("pop needs an open scope");
    Scope& scope = scopes_.back();
    unassume(scope.open);
    (this->*scope.add)(nullptr);
    objectives_ = std::move(scope.objectives);
    scopes_.pop_back();
  }

  /// What `assume` and `push` ask each call of a solver to assume.
  const std::vector<Boolean>& assumptions() const { return assumptions_; }
  /// The names given to `add`, in order.
  const std::vector<ConstraintName>& names() const { return names_; }

  /// The variables in order of creation, after the constant true at position 0.
  const std::deque<Declaration>& variables() const { return variables_; }
  /// The constraints in order of addition.
  const std::deque<Constraint>& constraints() const { return constraints_; }
  /// The levels of the objective, highest priority first.
  const std::vector<Objective>& objectives() const { return objectives_; }

  /// The variable at a position of `variables()`, read as an integer.
  Integer integer_at(std::size_t index) const {
    if (index >= variables_.size()) detail::foreign_variable();
    const auto position = static_cast<std::uint32_t>(index);
    return {ancestry().family, position, ancestry().stamp(position)};
  }
  /// The Boolean at a position of `variables()`.
  Boolean boolean_at(std::size_t index) const {
    const std::uint32_t position = integer_at(index).index();
    if (!variables_[position].is_boolean) throw UsageError("the variable is not a Boolean");
    return position == 0 ? Boolean()
                         : Boolean(ancestry().family, 2 * position, ancestry().stamp(position));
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
    return {ancestry(), std::move(values)};
  }

  /// Throws `UsageError` if the expression has a variable of another model.
  void require(const Expression& expression) const {
    expression.require_model(ancestry(), variables_.size());
  }
  /// Throws `UsageError` if the Boolean belongs to another model.
  void require(Boolean boolean) const { boolean.require_model(ancestry(), variables_.size()); }

  /// @name For layers on top of the model
  /// @{

  /// Throws what `add` would, and merges the terms of the constraint's operands.
  void validate(Constraint& constraint) const {
    require(constraint.guard);
    const detail::Rules& rules = constraint.statement.rules();
    const auto prepare = [&](Expression& operand) {
      require(operand);
      operand.merge_terms();
      require_within(operand, rules.operand_limit());
    };
    detail::for_each_operand(constraint.statement, prepare, [&](Boolean b) { require(b); });
    rules.validate(constraint.statement.data());
  }

  /// Adds a constraint that only gives new variables their values. It outlasts every `pop`.
  void define(Constraint constraint) { append(std::move(constraint), true); }
  /// Whether `define` or `reify` added the constraint at this position.
  bool is_definition(std::size_t position) const { return is_definition_.at(position); }

  /// Makes `Solver::enumerate` ignore the variable when it tells solutions apart.
  void mark_helper(const Expression& variable) {
    require(variable);
    for (const Term term : variable.terms()) is_helper_[term.variable] = true;
  }

  /// Whether `mark_helper` got the variable at this position.
  bool is_helper(std::size_t variable) const { return is_helper_.at(variable); }

  /// Returns `change()`. If that throws, takes back the variables and constraints that it added.
  template <class Change>
  decltype(auto) transaction(Change change) {
    const std::size_t variables = variables_.size();
    const std::size_t constraints = constraints_.size();
    try {
      return change();
    } catch (...) {
      truncate(variables, constraints);
      throw;
    }
  }

  /// The one `T` that lives and is copied with this model. If it has a member `truncate(variables,
  /// constraints)`, that gets the sizes left after a failed transaction.
  template <class T>
  T& attachment() {
    return attachments_.get<T>();
  }

  /// A copy with the variables alone.
  Model without_constraints() const {
    Model bare;
    bare.identity_ = identity_;
    bare.variables_ = variables_;
    bare.is_helper_ = is_helper_;
    return bare;
  }

  /// Tells a solver whether this is still the model that it has loaded.
  const std::shared_ptr<detail::Identity::Lease>& lease() const { return identity_.lease(); }
  /// @}

 private:
  static constexpr Wide max_sum = Wide{1} << 124;
  static constexpr std::size_t max_variables = std::size_t{1} << 29;

  struct Scope {
    Boolean open;
    std::vector<Objective> objectives;  // As they were before it.
    void (Model::*add)(Constraint*);    // Indirect, so that only who calls `push` compiles it.
  };

  static std::string indexed(const std::string& name, std::size_t index) {
    return name.empty() ? name : name + "[" + std::to_string(index) + "]";
  }

  const detail::Ancestry& ancestry() const { return identity_.ancestry(); }

  Boolean helper() {
    const Boolean made = boolean();
    is_helper_.back() = true;
    return made;
  }

  void append(Constraint constraint, bool is_definition) {
    identity_.require_idle();
    validate(constraint);
    constraints_.push_back(std::move(constraint));
    is_definition_.push_back(is_definition);
  }

  /// Puts a constraint under the Boolean of the newest scope or, without one, makes that false.
  template <class Or>
  void add_in_scope(Constraint* constraint) {
    const Boolean open = scopes_.back().open;
    if (constraint == nullptr) return define(Or{{!open}});
    transaction([&] {
      const Boolean guard = constraint->guard;
      const bool is_plain = guard.same_as(Boolean());
      const Boolean inner = constraint->guard = is_plain ? open : helper();
      const bool reified = constraint->reified = constraint->reified && !is_plain;
      if (!is_plain && !reified) define(iff(!inner, Or{{!open, !guard}}));
      append(std::move(*constraint), reified);
      if (!reified) return;
      append(Or{{!open, !guard, inner}}, false);
      append(Or{{!open, guard, !inner}}, false);
    });
  }

  void truncate(std::size_t variables, std::size_t constraints) {
    while (variables_.size() > variables) variables_.pop_back();
    while (constraints_.size() > constraints) constraints_.pop_back();
    while (!names_.empty() && names_.back().end > constraints) names_.pop_back();
    is_helper_.resize(variables);
    is_definition_.resize(constraints);
    attachments_.truncate(variables, constraints);
  }

  std::uint32_t declare(Declaration declaration) {
    identity_.require_idle();
    if (variables_.size() >= max_variables)
      throw LimitError("a model holds at most 2^29 variables");
    identity_.on_variable(static_cast<std::uint32_t>(variables_.size()));
    variables_.push_back(std::move(declaration));
    is_helper_.push_back(false);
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
    if (limit >= max_sum) return;
    const auto [least, most] = extremes(expression);
    if (std::max(-least, most) > limit) {
      throw OverflowError("overflow: an expression can reach " +
                          detail::to_string(most > limit ? most : least) +
                          ", but its magnitude is limited to " + detail::to_string(limit));
    }
  }

  detail::Identity identity_;  // First, so that an assignment that it refuses changes nothing.
  std::deque<Declaration> variables_;
  std::deque<Constraint> constraints_;
  std::vector<Objective> objectives_;
  std::vector<bool> is_helper_{false};  // By variable.
  std::vector<bool> is_definition_;     // By constraint.
  std::vector<ConstraintName> names_;
  std::vector<Boolean> assumptions_;
  std::vector<Scope> scopes_;
  detail::Attachments attachments_;
};

}  // namespace ladder
