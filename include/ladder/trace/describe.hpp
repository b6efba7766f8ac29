// Expressions and constraints as text, in the names that the user gave.
#pragma once

#include <array>
#include <cmath>
#include <functional>
#include <ladder/model/model.hpp>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace ladder {
namespace detail {

/// Longer lists are cut, so that a line stays readable.
inline constexpr std::size_t max_listed = 12;

template <class Items, class Describe>
std::string listed(const Items& items, std::string_view separator, Describe describe) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += separator;
    if (i == max_listed) return text + "(" + std::to_string(items.size() - i) + " more)";
    text += describe(items[i]);
  }
  return text;
}

/// A count with its digits in groups, or as a power of ten once they are too many.
inline std::string rough_count(double count) {
  if (count > 1e300) return "more than 10^300";
  if (count >= 1e13) return "10^" + std::to_string(std::lround(std::log10(count)));
  std::string digits = std::to_string(std::llround(count));
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

inline std::string variable_name(const Model& model, std::size_t index) {
  const Declaration& variable = model.variables()[index];
  if (!variable.name.empty()) return variable.name;
  return (variable.is_boolean ? "_b" : "_x") + std::to_string(index);
}

/// A coefficient and a name, which is empty for the constant.
using NamedTerms = std::vector<std::pair<Wide, std::string>>;

inline NamedTerms named_terms(const Model& model, Expression sum) {
  sum.merge_terms();
  NamedTerms terms;
  for (const Term term : sum.terms()) {
    terms.emplace_back(term.coefficient, variable_name(model, term.variable));
  }
  terms.emplace_back(sum.constant(), "");
  return terms;
}

/// The terms that have the given sign, made positive.
inline std::string side(const NamedTerms& terms, int sign, std::string_view separator = " + ") {
  std::vector<std::string> parts;
  for (const auto& [coefficient, name] : terms) {
    const Wide factor = sign * coefficient;
    if (factor <= 0) continue;
    if (name.empty()) parts.push_back(to_string(factor));
    if (!name.empty()) parts.push_back(factor == 1 ? name : to_string(factor) + "*" + name);
  }
  return listed(parts, separator, std::identity());
}

/// `terms relation 0`, with no negative number on either side.
inline std::string comparison(const NamedTerms& terms, Relation relation) {
  static constexpr std::array symbols{" < ", " <= ", " = ", " != ", " >= ", " > "};
  const auto or_zero = [](const std::string& text) { return text.empty() ? "0" : text; };
  return or_zero(side(terms, 1)) + symbols.at(static_cast<std::size_t>(relation)) +
         or_zero(side(terms, -1));
}

}  // namespace detail

/// An expression as text, such as `3*x + 5 - y`. A variable without a name is `_x7` or `_b7`.
inline std::string describe(const Model& model, const Expression& expression) {
  model.require(expression);
  const detail::NamedTerms terms = detail::named_terms(model, expression);
  const std::string plus = detail::side(terms, 1);
  const std::string minus = detail::side(terms, -1, " - ");
  if (minus.empty()) return plus.empty() ? "0" : plus;
  return plus + (plus.empty() ? "-" : " - ") + minus;
}

/// A Boolean as text, such as `late` or `not late`.
inline std::string describe(const Model& model, Boolean boolean) {
  model.require(boolean);
  if (boolean.is_constant()) return boolean.negated() ? "false" : "true";
  return (boolean.negated() ? "not " : "") + detail::variable_name(model, boolean.index());
}

/// A domain as text, such as `1..3, 7`.
inline std::string describe(const Domain& domain) {
  return detail::listed(domain.ranges(), ", ", [](Range range) {
    return std::to_string(range.lb) + (range.lb < range.ub ? ".." + std::to_string(range.ub) : "");
  });
}

namespace detail {

class StatementDescriber {
 public:
  explicit StatementDescriber(const Model& model) : model_(&model) {}

  std::string operator()(const Linear& linear) const {
    return comparison(named_terms(*model_, linear.sum), linear.relation);
  }
  std::string operator()(const Clause& clause) const {
    if (clause.booleans.empty()) return "false";
    return listed(clause.booleans, " or ", [&](Boolean b) { return describe(*model_, b); });
  }
  std::string operator()(const Member& s) const {
    return text(s.value) + " in {" + describe(s.domain) + "}";
  }

  /// Any other kind, as a call with its operands.
  template <class Kind>
  std::string operator()(const Kind& kind) const {
    const RuledStatement statement(kind);
    Arguments arguments(*model_);
    visit_operands(statement, arguments);
    std::string call = std::string(statement.rules().name()) + "(" +
                       listed(arguments.parts, ", ", std::identity()) + ")";
    if constexpr (std::same_as<Kind, Table>)
      call += " with " + std::to_string(kind.rows.size()) + " rows";
    return call;
  }

 private:
  struct Arguments final : OperandVisitor {
    explicit Arguments(const Model& names) : model(&names) {}
    void visit(std::span<Expression> expressions, bool is_list) override {
      add(expressions, is_list);
    }
    void visit(std::span<Boolean> booleans, bool is_list) override { add(booleans, is_list); }

    template <class Operand>
    void add(std::span<Operand> operands, bool is_list) {
      const std::string items =
          listed(operands, ", ", [&](const Operand& each) { return describe(*model, each); });
      parts.push_back(is_list ? "[" + items + "]" : items);
    }

    const Model* model;
    std::vector<std::string> parts;
  };

  std::string text(const Expression& expression) const { return describe(*model_, expression); }

  const Model* model_;
};

}  // namespace detail

/// A constraint of `model` as text, such as `late -> x >= y + 5`.
inline std::string describe(const Model& model, const Constraint& constraint) {
  const auto check = [&](const auto& operand) { model.require(operand); };
  detail::for_each_operand(constraint.statement, check, check);
  std::string statement = std::visit(detail::StatementDescriber(model), constraint.statement);
  if (constraint.guard.same_as(Boolean())) return statement;
  return describe(model, constraint.guard) + (constraint.reified ? " <-> " : " -> ") + statement;
}

}  // namespace ladder
