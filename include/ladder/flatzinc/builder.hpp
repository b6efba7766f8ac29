// Turns FlatZinc values into the operands of a model, and adds constraints under a condition.
#pragma once

#include <algorithm>
#include <ladder/flatzinc/aliases.hpp>
#include <ladder/flatzinc/program.hpp>
#include <ladder/model/model.hpp>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace ladder::detail::fzn {

/// Members throw `UsageError` for a value of the wrong type; the caller adds the place.
class Builder {
 public:
  /// What the constraint in hand depends on.
  struct Condition {
    Boolean guard;
    bool reified = false;
    bool wants_domain = false;
  };

  /// Declares the program's variables. Those with one value become constants, and those within 0
  /// and 1 become Booleans. With `keeps_items`, no item acts but through its own constraints.
  Builder(Program& program, Model& model, bool keeps_items) : program_(&program), model_(&model) {
    Aliases aliases(program, keeps_items);
    atoms_.reserve(program.variables.size());
    for (std::size_t i = 0; i < program.variables.size(); ++i) {
      const auto [root, negated] = aliases.find(i);
      atoms_.push_back(root == i ? declare(std::move(program.variables[i])) : atoms_[root]);
      if (!negated) continue;
      if (auto* number = std::get_if<Int>(&atoms_.back())) *number = 1 - *number;
      if (auto* boolean = std::get_if<Boolean>(&atoms_.back())) *boolean = !*boolean;
    }
    program.variables = std::vector<DeclaredVariable>();
    find_indices();
  }

  Model& model() const { return *model_; }
  const Program& program() const { return *program_; }
  Condition& condition() { return condition_; }
  bool is_unconditional() const { return condition_.guard.same_as(Boolean()); }

  Values array(Value value) const {
    if (value.kind != Kind::array) throw UsageError("expected an array");
    return program_->items(value);
  }

  const Domain& set(Value value) const {
    if (value.kind != Kind::set) throw UsageError("expected a set of integers");
    return program_->sets[value.position()];
  }

  bool is_constant(Value value) const { return std::holds_alternative<Int>(atom(value)); }

  Int constant(Value value) const {
    if (!is_constant(value)) throw UsageError("expected a constant, found a variable");
    return std::get<Int>(atom(value));
  }

  Expression integer(Value value) const {
    return std::visit([](auto held) { return Expression(held); }, atom(value));
  }

  /// Whether an integer is too wide to be the operand of a propagator.
  bool is_wide(Value value) const {
    const Domain values = domain(value);
    return values.lb() < -widest || values.ub() > widest;
  }

  /// Whether a call has such an operand, and is short enough to be stated pair by pair instead.
  bool is_decomposed(Values arguments) const {
    constexpr std::size_t max_length = 300;
    return array(arguments[0]).size() <= max_length &&
           std::ranges::any_of(arguments, [&](const Value& each) {
             const Values items = each.kind == Kind::array ? array(each) : Values(&each, 1);
             return std::ranges::any_of(items, [&](Value item) { return is_wide(item); });
           });
  }

  /// Whether a variable is the index of an array, and so has a literal for each value anyway.
  bool is_index(Value value) const {
    const Atom held = atom(value);
    return std::holds_alternative<Integer>(held) &&
           indices_.contains(std::get<Integer>(held).index());
  }

  /// An integer for a propagator. A variable that was declared without a lower or an upper bound
  /// gets the widest one that a propagator takes, which `assumed_range` then tells.
  Expression operand(Value value) {
    const Domain values = domain(value);
    if (values.lb() != min_value && values.ub() != max_value) return integer(value);
    if (is_constant(value)) return integer(value);
    assume(model_->variables()[std::get<Integer>(atom(value)).index()].name, "within 2^59 of zero");
    const Integer narrowed = model_->integer(values.intersect({-widest, widest}));
    model_->add(narrowed == integer(value));
    return narrowed;
  }

  /// An integer for a constraint that only `allowed` values can satisfy, so nothing is assumed.
  Expression confined(Value value, const Domain& allowed) {
    if (!is_wide(value)) return integer(value);
    // The stand-in has one more value, which stands for all the others.
    const Int outside = allowed.empty() ? 0 : allowed.lb() - 1;
    const Integer stand_in = model_->integer(outside, allowed.empty() ? 0 : allowed.ub());
    const Boolean is_inside = model_->reify(member(integer(value), allowed));
    model_->define(implies(is_inside, stand_in == integer(value)));
    model_->define(implies(!is_inside, stand_in == outside));
    return stand_in;
  }

  /// A sentence on the narrowest range that a variable without a bound was given; else empty.
  const std::string& assumed_range() const { return assumed_range_; }

  Boolean boolean(Value value) const {
    const Atom held = atom(value);
    if (const auto* boolean = std::get_if<Boolean>(&held)) return *boolean;
    if (!is_binary(domain(value))) throw UsageError("expected a Boolean, found an integer");
    return Boolean::constant(std::get<Int>(held) == 1);
  }

  Domain domain(Value value) const {
    const Atom held = atom(value);
    if (const auto* number = std::get_if<Int>(&held)) return {*number, *number};
    if (std::holds_alternative<Boolean>(held)) return {0, 1};
    return model_->variables()[std::get<Integer>(held).index()].domain;
  }

  std::vector<Int> constants(Value list) const {
    return map<std::vector<Int>>(list, [&](Value item) { return constant(item); });
  }
  Expressions integers(Value list) const {
    return map<Expressions>(list, [&](Value item) { return integer(item); });
  }
  Expressions operands(Value list) {
    return map<Expressions>(list, [&](Value item) { return operand(item); });
  }
  /// The entries as places from 0, in an array of `count` whose first index is `first`.
  Expressions places(Value list, Int first, std::size_t count) {
    const Domain indices(first, checked_add(first, static_cast<Int>(count) - 1));
    return map<Expressions>(list, [&](Value item) { return confined(item, indices) - first; });
  }
  std::vector<Boolean> booleans(Value list, bool negated = false) const {
    return map<std::vector<Boolean>>(
        list, [&](Value item) { return negated ? !boolean(item) : boolean(item); });
  }

  /// The one Boolean that stands for `value = number`.
  Boolean equals(Value value, Int number) {
    const Domain values = domain(value);
    if (!values.contains(number) || values.size() == 1) {
      return Boolean::constant(values.contains(number));
    }
    if (is_binary(values)) return number == 1 ? boolean(value) : !boolean(value);
    const auto [known, is_new] =
        equalities_.try_emplace({std::get<Integer>(atom(value)).index(), number});
    if (is_new) known->second = model_->reify(integer(value) == number);
    return known->second;
  }

  /// Adds a statement under the condition.
  void require(Statement statement) {
    if (auto* linear = std::get_if<Linear>(&statement)) {
      linear->sum.merge_terms();
      const bool is_identity = linear->sum.terms().empty() && linear->sum.constant() == 0 &&
                               linear->relation == Relation::equal;
      if (is_identity && !condition_.reified) return;
    }
    model_->add(condition_.reified ? iff(condition_.guard, std::move(statement))
                                   : implies(condition_.guard, std::move(statement)));
  }

  /// Adds under the condition that all the statements hold.
  void require_all(std::vector<Statement> statements) {
    std::vector<Boolean> faults;
    for (Statement& statement : statements) {
      if (condition_.reified)
        faults.push_back(!model_->reify(std::move(statement)));
      else
        require(std::move(statement));
    }
    require_none(std::move(faults));
  }

  /// An expression that is `value` if the Boolean is true, and else zero.
  Expression times(Boolean boolean, const Expression& value) {
    if (value.terms().empty()) return value.constant() * boolean;
    const Range range = model_->range(value);
    const Integer result = model_->integer(std::min<Int>(range.lb, 0), std::max<Int>(range.ub, 0));
    model_->define(implies(boolean, result == value));
    model_->define(implies(!boolean, result == 0));
    return result;
  }

  /// Adds under the condition that none of the Booleans is true.
  void require_none(std::vector<Boolean> booleans) {
    if (condition_.reified) return model_->add(iff(!condition_.guard, any_of(std::move(booleans))));
    for (const Boolean boolean : booleans) model_->add(!condition_.guard || !boolean);
  }

  /// Adds under the condition that two Booleans are equal.
  void require_same(Boolean a, Boolean b) {
    add_same(condition_.guard, a, b);
    if (condition_.reified) add_same(!condition_.guard, a, !b);
  }

  /// Adds that two Booleans are equal if `guard` is true.
  void add_same(Boolean guard, Boolean a, Boolean b) {
    if (a.same_as(b)) return;
    model_->add(!guard || !a || b);
    model_->add(!guard || a || !b);
  }

 private:
  using Atom = std::variant<Int, Boolean, Integer>;

  /// Leaves room to shift an operand, as from a first index of 1 to one of 0.
  static constexpr Int widest = max_operand / 2;

  Atom declare(DeclaredVariable variable) {
    const Domain& values = variable.domain;
    if (values.empty()) model_->add(Boolean::constant(false));
    if (values.empty() || values.lb() == values.ub()) return values.empty() ? 0 : values.lb();
    if (is_binary(values)) return model_->boolean(std::move(variable.name));
    const bool lacks_bound = values.lb() == min_value || values.ub() == max_value;
    if (lacks_bound && (assumed_range_.empty() || !variable.name.empty())) {
      assume(variable.name, "within 64 bits");
    }
    return model_->integer(std::move(variable.domain), std::move(variable.name));
  }

  void find_indices() {
    for (const Call& call : program_->calls) {
      const Values arguments = array(call.arguments);
      if (arguments.empty() || arguments[0].kind != Kind::variable ||
          !program_->words[call.predicate].ends_with("_element"))
        continue;
      const Atom index = atom(arguments[0]);
      if (const auto* integer = std::get_if<Integer>(&index)) indices_.insert(integer->index());
    }
  }

  void assume(const std::string& name, const char* range) {
    assumed_range_ = (name.empty() ? "a variable" : quote(name)) +
                     " lacks a bound, so the verdict holds only for values " + range;
  }

  Atom atom(Value value) const {
    if (value.kind == Kind::variable) return atoms_[value.position()];
    if (value.kind == Kind::integer || value.kind == Kind::boolean) return value.number;
    if (value.kind == Kind::word) {
      throw UsageError(quote(program_->words[value.position()]) + " is not declared");
    }
    throw UsageError("expected an integer or a Boolean");
  }

  template <class List, class Convert>
  List map(Value list, Convert convert) const {
    List converted;
    converted.reserve(array(list).size());
    for (const Value item : array(list)) converted.push_back(convert(item));
    return converted;
  }

  const Program* program_;
  Model* model_;
  std::vector<Atom> atoms_;  // By variable of the program.
  std::map<std::pair<std::uint32_t, Int>, Boolean> equalities_;
  std::set<std::uint32_t> indices_;
  Condition condition_;
  std::string assumed_range_;
};

}  // namespace ladder::detail::fzn
