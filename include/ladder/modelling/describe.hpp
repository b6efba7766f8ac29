// Expressions and constraints as text, in the names that the user gave.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <ladder/model/base.hpp>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace ladder {
namespace detail {

/// Longer lists are cut, so that a line stays readable.
inline constexpr std::size_t max_listed = 12;

template <class Items, class Describe>
std::string listed(const Items& items, std::string_view separator, Describe describe,
                   std::size_t limit = max_listed) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += separator;
    if (i == limit) return text + "(" + std::to_string(items.size() - i) + " more)";
    text += describe(items[i]);
  }
  return text;
}

/// With a space for each control character.
inline std::string on_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return text;
}

inline std::string variable_name(const Model& model, std::size_t index) {
  const Declaration& variable = model.variables()[index];
  if (!variable.name.empty()) return variable.name;
  return (variable.is_boolean ? "_b" : "_x") + std::to_string(index);
}

/// Null for one without a name, and for a definition, which several names may share.
inline std::vector<const std::string*> name_of_each_constraint(const Model& model) {
  std::vector<const std::string*> names(model.constraints().size());
  for (const ConstraintName& each : model.names()) {
    for (std::size_t i = each.first; i < each.end; ++i) {
      if (!model.is_definition(i)) names[i] = &each.name;
    }
  }
  return names;
}

/// A coefficient and a name, which is empty for the constant.
using NamedTerms = std::vector<std::pair<Wide, std::string>>;

/// The terms that have the given sign, made positive.
inline std::string side(const NamedTerms& terms, int sign, std::string_view separator,
                        std::size_t limit) {
  std::vector<std::string> parts;
  for (const auto& [coefficient, name] : terms) {
    const Wide factor = sign * coefficient;
    if (factor <= 0) continue;
    if (name.empty()) parts.push_back(to_string(factor));
    if (!name.empty()) parts.push_back(factor == 1 ? name : to_string(factor) + "*" + name);
  }
  return listed(parts, separator, std::identity(), limit);
}

/// `terms relation 0`, with no negative number on either side.
inline std::string comparison(const NamedTerms& terms, Relation relation,
                              std::size_t limit = max_listed) {
  static constexpr std::array symbols{" < ", " <= ", " = ", " != ", " >= ", " > "};
  const auto or_zero = [](const std::string& text) { return text.empty() ? "0" : text; };
  return or_zero(side(terms, 1, " + ", limit)) + symbols.at(static_cast<std::size_t>(relation)) +
         or_zero(side(terms, -1, " + ", limit));
}

inline std::string ranges_of(const Domain& domain, std::size_t limit) {
  const auto text = [](Range range) {
    return std::to_string(range.lb) + (range.lb < range.ub ? ".." + std::to_string(range.ub) : "");
  };
  return listed(domain.ranges(), ", ", text, limit);
}

/// Cuts each list after `limit` items.
class Describer {
 public:
  static constexpr std::size_t uncut = ~std::size_t{0};

  explicit Describer(const Model& model, std::size_t limit = max_listed)
      : model_(&model), limit_(limit) {}

  /// Calls a variable this if the model has no name for it.
  void name(std::uint32_t variable, const std::string& name) { names_.try_emplace(variable, name); }

  std::string text(const Expression& expression) const {
    const NamedTerms terms = named_terms(expression);
    const std::string plus = side(terms, 1, " + ", limit_);
    const std::string minus = side(terms, -1, " - ", limit_);
    if (minus.empty()) return plus.empty() ? "0" : plus;
    return plus + (plus.empty() ? "-" : " - ") + minus;
  }

  std::string text(Boolean boolean) const {
    model_->require(boolean);
    if (boolean.is_constant()) return boolean.negated() ? "false" : "true";
    return (boolean.negated() ? "not " : "") + name_of(boolean.index());
  }

  std::string text(const Domain& domain) const { return ranges_of(domain, limit_); }

  std::string text(const Constraint& constraint) const {
    std::string said = statement(constraint.statement);
    if (constraint.guard.same_as(Boolean())) return said;
    return text(constraint.guard) + (constraint.reified ? " <-> " : " -> ") + said;
  }

  std::string statement(const RuledStatement& said) const {
    if (const auto* linear = std::get_if<Linear>(&said))
      return comparison(named_terms(linear->sum), linear->relation, limit_);
    if (const auto* member = std::get_if<Member>(&said))
      return text(member->value) + " in {" + text(member->domain) + "}";
    if (const auto* clause = std::get_if<Clause>(&said)) {
      if (clause->booleans.empty()) return "false";
      return listed(
          clause->booleans, " or ", [&](Boolean b) { return text(b); }, limit_);
    }
    Arguments arguments(*this);
    visit_operands(said, arguments);
    const auto* table = std::get_if<Table>(&said);
    return std::string(said.name()) + "(" + listed(arguments.parts, ", ", std::identity(), limit_) +
           ")" + (table != nullptr ? " with " + rows(*table) : "");
  }

 private:
  struct Arguments final : OperandVisitor {
    explicit Arguments(const Describer& owner) : describer(&owner) {}
    void visit(std::span<Expression> items, bool is_list) override { add(items, is_list); }
    void visit(std::span<Boolean> items, bool is_list) override { add(items, is_list); }

    template <class Operand>
    void add(std::span<Operand> operands, bool is_list) {
      const auto text = [&](const Operand& each) { return describer->text(each); };
      const std::string items = listed(operands, ", ", text, describer->limit_);
      parts.push_back(is_list ? "[" + items + "]" : items);
    }

    const Describer* describer;
    std::vector<std::string> parts;
  };

  std::string name_of(std::uint32_t variable) const {
    const auto given = names_.find(variable);
    const bool takes_given = given != names_.end() && model_->variables()[variable].name.empty();
    return takes_given ? given->second : variable_name(*model_, variable);
  }

  NamedTerms named_terms(Expression sum) const {
    model_->require(sum);
    sum.merge_terms();
    NamedTerms terms;
    for (const Term term : sum.terms())
      terms.emplace_back(term.coefficient, name_of(term.variable));
    terms.emplace_back(sum.constant(), "");
    return terms;
  }

  std::string rows(const Table& table) const {
    if (limit_ != uncut || table.rows.empty()) return std::to_string(table.rows.size()) + " rows";
    const auto row = [](const std::vector<Int>& cells) {
      return "[" + listed(cells, ", ", to_string, uncut) + "]";
    };
    return "rows " + listed(table.rows, ", ", row, uncut);
  }

  const Model* model_;
  std::size_t limit_;
  std::map<std::uint32_t, std::string> names_;
};

}  // namespace detail

/// An expression as text, such as `3*x + 5 - y`. A variable without a name is `_x7` or `_b7`.
inline std::string describe(const Model& model, const Expression& expression) {
  return detail::Describer(model).text(expression);
}

/// A Boolean as text, such as `late` or `not late`.
inline std::string describe(const Model& model, Boolean boolean) {
  return detail::Describer(model).text(boolean);
}

/// A domain as text, such as `1..3, 7`.
inline std::string describe(const Domain& domain) {
  return detail::ranges_of(domain, detail::max_listed);
}

/// A constraint of `model` as text, such as `late -> x >= y + 5`.
inline std::string describe(const Model& model, const Constraint& constraint) {
  return detail::Describer(model).text(constraint);
}

}  // namespace ladder
