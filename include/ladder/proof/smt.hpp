// Terms of SMT-LIB integer arithmetic, as text.
#pragma once

#include <ladder/model/model.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace ladder {

/// Spells the parts of a model as SMT-LIB terms. A constraint of one's own gets one to give its
/// meaning: `return "(= (mod " + smt(x) + " 2) 0)";`
class Smt {
 public:
  /// Several terms.
  using Terms = std::vector<std::string>;

  /// The model must outlive this.
  explicit Smt(const Model& model) : model_(&model) {}

  /// A term of sort `Int`.
  std::string operator()(const Expression& expression) const {
    Terms parts = summands(expression);
    if (expression.constant() != 0) parts.push_back(number(expression.constant()));
    return sum(parts);
  }
  /// A term of sort `Bool`.
  std::string operator()(Boolean boolean) const {
    if (boolean.is_constant()) return boolean.negated() ? "false" : "true";
    return boolean.negated() ? negation(variable(boolean.index())) : variable(boolean.index());
  }
  /// A term for each.
  template <class Operand>
  Terms operator()(const std::vector<Operand>& operands) const {
    Terms terms;
    for (const Operand& operand : operands) terms.push_back((*this)(operand));
    return terms;
  }

  /// The terms of an expression, without its constant.
  Terms summands(const Expression& expression) const {
    Terms parts;
    for (const Term term : expression.terms()) {
      const std::string name = variable(term.variable);
      const bool is_boolean = model_->variables()[term.variable].is_boolean;
      parts.push_back(times(term.coefficient, is_boolean ? indicator(name) : name));
    }
    return parts;
  }

  /// The name of the variable at a position of `Model::variables()`.
  static std::string variable(std::size_t index) {
    return index == 0 ? "true" : std::string("x") += std::to_string(index);
  }
  /// A constant, such as `5` or `(- 5)`.
  static std::string number(Wide value) {
    return value < 0 ? apply("-", {detail::to_string(-value)}) : detail::to_string(value);
  }
  /// `(function arguments...)`.
  static std::string apply(std::string_view function, const Terms& arguments) {
    std::string text("(");
    text += function;
    for (const std::string& argument : arguments) (text += ' ') += argument;
    return text += ')';
  }
  /// That all of any number of terms hold.
  static std::string all(const Terms& terms) { return fold("and", "true", terms); }
  /// That some of any number of terms holds.
  static std::string any(const Terms& terms) { return fold("or", "false", terms); }
  /// The sum of any number of terms.
  static std::string sum(const Terms& terms) { return fold("+", "0", terms); }
  /// That no two of any number of terms are equal.
  static std::string distinct(const Terms& terms) {
    return terms.size() < 2 ? "true" : apply("distinct", terms);
  }
  /// That the term does not hold.
  static std::string negation(const std::string& term) { return apply("not", {term}); }
  /// That `term` holds if `condition` does.
  static std::string implication(const std::string& condition, const std::string& term) {
    return condition == "true" ? term : apply("=>", {condition, term});
  }
  /// 1 if the term holds, else 0.
  static std::string indicator(const std::string& term) { return apply("ite", {term, "1", "0"}); }
  /// A multiple of a term.
  static std::string times(Wide factor, const std::string& term) {
    if (factor == 1) return term;
    return factor == -1 ? apply("-", {term}) : apply("*", {number(factor), term});
  }
  /// That the term has one of the values.
  static std::string member(const std::string& term, const Domain& values) {
    Terms ranges;
    for (const Range range : values.ranges()) {
      ranges.push_back(range.lb == range.ub
                           ? apply("=", {term, number(range.lb)})
                           : apply("<=", {number(range.lb), term, number(range.ub)}));
    }
    return any(ranges);
  }

 private:
  static std::string fold(std::string_view function, const char* neutral, const Terms& terms) {
    if (terms.size() < 2) return terms.empty() ? neutral : terms[0];
    return apply(function, terms);
  }

  const Model* model_;
};

}  // namespace ladder
