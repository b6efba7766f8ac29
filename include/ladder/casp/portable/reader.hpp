// Turns the terms and conditions of ground theory atoms into expressions and Booleans of a model.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/casp/portable/evaluate.hpp>
#include <ladder/casp/portable/program.hpp>
#include <ladder/casp/portable/terms.hpp>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::casp {

/// An element of an atom, with its condition as a Boolean of the model.
struct Item {
  TheoryTerms terms;  ///< The tuple that the user wrote.
  Boolean condition;  ///< The constant true unless search decides it.
};

/// Reads the atoms of one step. Its members throw `InputError` or `OverflowError` with the cause;
/// the caller adds which atom it was.
class Reader {
 public:
  /// Gives the Boolean that stands for a program literal.
  using Booleans = std::function<Boolean(std::int32_t)>;

  /// New variables go into `program`, which must outlive the reader.
  Reader(Program& program, Booleans booleans) : program_(program), booleans_(std::move(booleans)) {}

  /// What is being built.
  Program& program() { return program_; }
  /// The Boolean that stands for a program literal.
  Boolean boolean(std::int32_t literal) { return booleans_(literal); }

  /// The value of a linear term. Each name in it is an integer variable.
  Expression linear(TheoryTerm term) { return expression(term, false, 0); }
  /// The value of a term in which variables may also be multiplied, and stand in `abs(a)`,
  /// `min(a,b,...)` and `max(a,b,...)`.
  Expression polynomial(TheoryTerm term) { return expression(term, true, 0); }

  /// From now on an operand such as `"3"` is a number, as in clingo-dl, and not a variable.
  void accept_quoted_numbers() { quoted_numbers_ = true; }

  /// The elements of `atom`. One that is listed under several conditions counts once, if any holds.
  std::vector<Item> items(const TheoryAtom& atom) {
    std::vector<Item> result;
    bool conditional = false;
    atom.for_each_element([&](TheoryElement element) {
      std::vector<Boolean> conjuncts;
      for (const std::int32_t literal : element.condition()) {
        conjuncts.push_back(boolean(literal));
        conditional = true;
      }
      result.push_back({element.terms(), program_.all(std::move(conjuncts))});
    });
    return conditional ? merged(atom, result) : std::move(result);
  }

 private:
  std::vector<Item> merged(const TheoryAtom& atom, const std::vector<Item>& items) {
    std::vector<Item> result;
    std::map<std::vector<std::uint32_t>, std::size_t> positions;
    auto item = items.begin();
    atom.for_each_element([&](TheoryElement element) {
      const auto key = element.key();
      const auto [entry, is_new] = positions.try_emplace({key.begin(), key.end()}, result.size());
      if (is_new) {
        result.push_back(*item);
      } else {
        Boolean& condition = result[entry->second].condition;
        condition = program_.any({condition, item->condition});
      }
      ++item;
    });
    return result;
  }

  Expression expression(TheoryTerm term, bool products, int depth) {
    if (products && is_function_call(term)) return call(term, depth);
    if (term.id() < variables_.size() && variables_[term.id()]) return *variables_[term.id()];
    if (const auto value = detail::literal_value(term)) return *value;
    if (const auto value = quoted_numbers_ ? detail::quoted_value(term) : std::nullopt)
      return *value;
    const std::string_view operation = detail::operator_of(term);
    if (operation.empty()) return variable(term);

    detail::require_depth(depth);
    const TheoryTerms operands = term.arguments();
    Expression left = operands.size() == 1 ? 0 : expression(operands[0], products, depth + 1);
    Expression right = expression(operands[operands.size() - 1], products, depth + 1);
    if (operation == "+") return std::move(left) + right;
    if (operation == "-") return std::move(left) - right;
    left.merge_terms();
    right.merge_terms();
    if (operation == "*") {
      if (left.terms().empty()) return left.constant() * std::move(right);
      if (right.terms().empty()) return right.constant() * std::move(left);
      if (products) return program_.multiply(left, right);
      throw InputError(term.to_string() + " is not linear; use &nsum to multiply variables");
    }
    if (!left.terms().empty() || !right.terms().empty()) {
      throw InputError("`" + std::string(operation) +
                       "` cannot be applied to a variable here: " + term.to_string());
    }
    return detail::calculate(left.constant(), operation, right.constant());
  }

  /// A term that `&dom` has declared stays a variable, as it is in clingcon.
  bool is_function_call(TheoryTerm term) const {
    if (term.kind() != TermKind::function) return false;
    const std::string_view name = term.name();
    const std::size_t arity = term.arguments().size();
    if (name == "abs" ? arity != 1 : (name != "min" && name != "max") || arity < 2) return false;
    try {
      return !program_.is_declared(symbol_of(term));
    } catch (const InputError&) {
      return true;  // It has arithmetic on variables, so it is no name.
    }
  }

  Expression call(TheoryTerm term, int depth) {
    detail::require_depth(depth);
    const std::string_view name = term.name();
    const TheoryTerms arguments = term.arguments();
    Expressions values;
    for (std::size_t i = 0; i < arguments.size(); ++i)
      values.push_back(expression(arguments[i], true, depth + 1));
    if (name == "abs") return program_.value_of(ladder::abs(values.front()), values);
    return program_.value_of(name == "min" ? ladder::min(values) : ladder::max(values), values);
  }

  Integer variable(TheoryTerm term) {
    const Integer integer = program_.variable(symbol_of(term));
    variables_.resize(std::max<std::size_t>(variables_.size(), term.id() + 1));
    variables_[term.id()] = integer;
    return integer;
  }

  Program& program_;
  Booleans booleans_;
  std::vector<std::optional<Integer>> variables_;  // By term, so that each name is built once.
  bool quoted_numbers_ = false;
};

}  // namespace ladder::casp
