// A model as a FlatZinc file, to report a fault or to try another solver.
#pragma once

#include <algorithm>
#include <ladder/modelling/describe.hpp>
#include <ladder/modelling/identifiers.hpp>
#include <ladder/modelling/lower.hpp>
#include <map>
#include <ostream>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace ladder {

/// Which constraints a FlatZinc file may use.
enum class FlatZincDialect {
  standard,  ///< Only the built-ins that every solver has; global constraints are decomposed.
  ladder,    ///< Also the global constraints that `Statement` lists, as they are.
};

namespace detail::flat {

/// Works on a copy of the model, which grows by what each constraint is restated as.
class FlatZincWriter {
 public:
  FlatZincWriter(const Model& source, FlatZincDialect dialect)
      : model_(source.without_constraints()), labels_(name_of_each_constraint(source)) {
    for (const Constraint& constraint : source.constraints()) model_.add(constraint);
    for (const Boolean assumption : source.assumptions()) model_.add(assumption);
    if (!source.objectives().empty()) goal_ = "minimize " + variable(one_objective(source));
    // Writing a constraint may add constraints and variables, and so may declaring a variable.
    for (std::size_t next = 0, declared = 1;;) {
      for (; declared < model_.variables().size(); ++declared) declare(declared);
      labels_.resize(model_.constraints().size());
      if (next == labels_.size()) break;
      label_ = model_.is_definition(next) ? nullptr : labels_[next];
      write(model_.constraints()[next++], dialect);
      labels_.resize(model_.constraints().size(), label_);
    }
  }

  void print(std::ostream& out) const {
    out << declarations_ << constraints_ << "solve " << goal_ << ";\n";
  }

 private:
  static constexpr std::uint64_t max_listed_values = 1000;

  /// Each level outweighs all that the levels after it can change.
  Expression one_objective(const Model& source) const {
    Expression total;
    for (const Objective& level : source.objectives()) {
      const Range range = model_.range(level.cost);
      if (!total.terms().empty()) total *= narrow(Wide{range.ub} - range.lb + 1);
      total += level.cost;
    }
    return total;
  }

  template <class Items, class Text>
  static std::string list(const Items& items, Text text) {
    return '[' + listed(items, ", ", text, items.size()) + ']';
  }

  static std::string number(Int value) { return std::to_string(value); }

  void declare(std::size_t position) {
    const Domain& domain = model_.variables()[position].domain;
    std::string type = domain.empty() ? "0..0" : number(domain.lb()) + ".." + number(domain.ub());
    if (model_.variables()[position].is_boolean) {
      type = "bool";
    } else if (domain.has_holes() && domain.size() <= max_listed_values) {
      type.clear();
      domain.for_each([&](Int value) { type += (type.empty() ? "{" : ", ") + number(value); });
      type += '}';
    } else if (domain.has_holes() || domain.empty()) {
      keep_out_of_holes(model_.integer_at(position), domain);
    }
    declarations_ +=
        "var " + type + ": " + identifiers_.of(model_, position) +
        (model_.is_helper(position) ? " :: var_is_introduced;\n" : " :: output_var;\n");
  }

  void keep_out_of_holes(Integer x, const Domain& domain) {
    const auto ranges = domain.ranges();
    if (ranges.empty()) model_.add(Clause());
    for (std::size_t i = 1; i < ranges.size(); ++i)
      model_.add(x <= ranges[i - 1].ub || x >= ranges[i].lb);
  }

  template <class... Arguments>
  void call(const std::string& predicate, const std::string& first, const Arguments&... others) {
    constraints_ += "constraint " + predicate + '(' + first;
    (((constraints_ += ", ") += others), ...);
    constraints_ += ')';
    if (label_ != nullptr) {
      // Not every solver reads escapes.
      std::string text = on_one_line(*label_);
      std::replace(text.begin(), text.end(), '"', '\'');
      std::replace(text.begin(), text.end(), '\\', '/');
      constraints_ += " :: mzn_constraint_name(\"" + text + "\")";
    }
    constraints_ += ";\n";
  }

  /// A variable as an integer, for which a Boolean needs a twin.
  std::string integer(std::uint32_t position) {
    std::string name = identifiers_.of(model_, position);
    if (!model_.variables()[position].is_boolean) return name;
    const auto [twin, is_new] = twins_.try_emplace(position);
    if (is_new) {
      twin->second = identifiers_.unused(name + "_int");
      declarations_ += "var 0..1: " + twin->second + " :: var_is_introduced;\n";
      constraints_ += "constraint bool2int(" + name + ", " + twin->second + ");\n";
    }
    return twin->second;
  }

  std::string variable(const Expression& value) {
    if (value.terms().size() == 1 && value.terms()[0].coefficient == 1 && value.constant() == 0)
      return integer(value.terms()[0].variable);
    const Range range = model_.range(value);
    const Integer made = model_.integer(range.lb, range.ub);
    model_.mark_helper(made);
    model_.define(made == value);
    return integer(made.index());
  }

  std::string text(const Expression& value) {
    return value.terms().empty() ? number(value.constant()) : variable(value);
  }
  std::string text(const Expressions& values) {
    return list(values, [&](const Expression& value) { return text(value); });
  }

  /// Calls a predicate with each operand made a number or a variable, from left to right.
  template <class... Operands>
  void call_with(const std::string& predicate, const Operands&... operands) {
    std::string arguments;
    ((arguments += (arguments.empty() ? "" : ", "), arguments += text(operands)), ...);
    call(predicate, arguments);
  }

  void write(const Constraint& constraint, FlatZincDialect dialect) {
    const RuledStatement& statement = constraint.statement;
    const Boolean guard = constraint.guard;
    if (guard.same_as(!Boolean()) && !constraint.reified) return;
    if (dialect == FlatZincDialect::ladder && guard.same_as(Boolean()) && write_global(statement))
      return;
    if (!is_lowered(constraint)) return lower(model_, constraint);
    if (const auto* linear = std::get_if<Linear>(&statement))
      return write_linear(*linear, guard, constraint.reified);
    if (const auto* clause = std::get_if<Clause>(&statement))
      return write_clause(clause->booleans, guard, constraint.reified);
    write_function(statement);
  }

  void write_clause(std::vector<Boolean> booleans, Boolean guard = {}, bool reified = false) {
    for (std::size_t i = 0; reified && i < booleans.size(); ++i)
      write_clause({guard, !booleans[i]});
    booleans.push_back(!guard);
    std::vector<std::string> positive;
    std::vector<std::string> negative;
    for (const Boolean b : booleans) {
      if (b.same_as(Boolean())) return;
      if (!b.is_constant())
        (b.negated() ? negative : positive).push_back(identifiers_.of(model_, b.index()));
    }
    if (positive.empty() && negative.empty()) return call("bool_eq", "false", "true");
    call("bool_clause", list(positive, std::identity()), list(negative, std::identity()));
  }

  void write_linear(const Linear& linear, Boolean guard, bool reified) {
    if (linear.sum.terms().empty()) {
      const bool is_true = RuledStatement(Linear{linear.sum.constant(), linear.relation}).holds({});
      return write_clause({Boolean::constant(is_true)}, guard, reified);
    }
    if (!reified && !guard.is_constant()) {
      const Boolean holds = model_.boolean();
      model_.mark_helper(holds);
      write_clause({!guard, holds});
      guard = holds;
    }
    const Relation r = guard.negated() ? opposite(linear.relation) : linear.relation;
    const Int sign = r == Relation::greater || r == Relation::greater_equal ? -1 : 1;
    const Int strict = r == Relation::less || r == Relation::greater ? 1 : 0;
    const std::string predicate = r == Relation::equal       ? "int_lin_eq"
                                  : r == Relation::not_equal ? "int_lin_ne"
                                                             : "int_lin_le";
    const auto terms = linear.sum.terms();
    const std::string factors = list(terms, [&](Term t) { return number(sign * t.coefficient); });
    const std::string variables = list(terms, [&](Term t) { return integer(t.variable); });
    const std::string limit = number(narrow(Wide{-sign} * linear.sum.constant() - strict));
    if (guard.is_constant()) return call(predicate, factors, variables, limit);
    call(predicate + "_reif", factors, variables, limit, identifiers_.of(model_, guard.index()));
  }

  void write_function(const Statement& statement) {
    if (const auto* s = std::get_if<Product>(&statement))
      call_with("int_times", s->left, s->right, s->result);
    if (const auto* s = std::get_if<Quotient>(&statement))
      call_with("int_div", s->dividend, s->divisor, s->result);
    if (const auto* s = std::get_if<Remainder>(&statement))
      call_with("int_mod", s->dividend, s->divisor, s->result);
    if (const auto* s = std::get_if<Absolute>(&statement))
      call_with("int_abs", s->value, s->result);
    if (const auto* s = std::get_if<Maximum>(&statement))
      call_with("array_int_maximum", s->result, s->values);
    if (const auto* s = std::get_if<Element>(&statement))
      call_with("array_var_int_element", s->index + 1, s->values, s->result);
  }

  bool write_global(const RuledStatement& statement) {
    const auto* tour = std::get_if<Circuit>(&statement);
    const auto* table = std::get_if<Table>(&statement);
    if (const auto* distinct = std::get_if<Distinct>(&statement)) {
      call_with("fzn_all_different_int", distinct->values);
    } else if (const auto* machine = std::get_if<Disjunctive>(&statement)) {
      call_with("fzn_disjunctive", machine->starts, machine->durations);
    } else if (const auto* s = std::get_if<Cumulative>(&statement)) {
      call_with("fzn_cumulative", s->starts, s->durations, s->demands, s->capacity);
    } else if (tour != nullptr && tour->successors.size() > 1) {
      call_with("ladder_" + std::string(statement.name()), tour->successors, Expression(0));
    } else if (table != nullptr && !table->values.empty()) {
      Expressions cells;
      for (const auto& row : table->rows) cells.insert(cells.end(), row.begin(), row.end());
      call_with("ladder_table_int", table->values, cells);
    } else {
      return false;
    }
    return true;
  }

  Model model_;
  std::vector<const std::string*> labels_;  // By constraint; null for none.
  const std::string* label_ = nullptr;      // Of the constraint in hand.
  Identifiers identifiers_;
  std::map<std::uint32_t, std::string> twins_;
  std::string declarations_;
  std::string constraints_;
  std::string goal_ = "satisfy";
};

}  // namespace detail::flat

/// Writes a file with the model's solutions and optimum; every variable but the helpers is output.
/// Assumptions become facts, and the levels of an objective one weighted sum. Throws `LimitError`
/// or `OverflowError`, before it writes anything, if a constraint cannot be restated.
inline void write_flatzinc(std::ostream& out, const Model& model,
                           FlatZincDialect dialect = FlatZincDialect::standard) {
  detail::flat::FlatZincWriter(model, dialect).print(out);
}

}  // namespace ladder
