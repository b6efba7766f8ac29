// Variables of a model, and linear expressions over them.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <iterator>
#include <ladder/core/arithmetic.hpp>
#include <ladder/core/sort.hpp>
#include <ladder/model/identity.hpp>
#include <span>
#include <utility>
#include <vector>

namespace ladder {

class Model;

/// An integer variable of a `Model`.
class Integer {
 public:
  /// A placeholder to assign to. Using it throws `UsageError`.
  Integer() = default;
  /// The position in `Model::variables()`.
  std::uint32_t index() const { return index_; }

 private:
  friend class Model;
  friend class Expression;
  Integer(detail::ModelId model, std::uint32_t index, detail::Stamp stamp)
      : model_(model), index_(index), stamp_(stamp) {}

  detail::ModelId model_ = detail::any_model;
  std::uint32_t index_ = 0;
  detail::Stamp stamp_ = 0;
};

/// A Boolean variable of a `Model`, or its negation. In an expression it counts as 0 or 1.
class Boolean {
 public:
  /// The constant true.
  Boolean() = default;
  /// The Boolean that is always `value`, in any model.
  static Boolean constant(bool value) { return value ? Boolean() : !Boolean(); }

  /// The position in `Model::variables()`; 0 for the constants.
  std::uint32_t index() const { return code_ >> 1U; }
  /// Whether this is true when the variable is 0.
  bool negated() const { return (code_ & 1U) != 0; }
  /// Whether this is the constant true or the constant false.
  bool is_constant() const { return index() == 0; }
  /// Whether both are the same variable with the same sign. (`==` builds a constraint.)
  bool same_as(Boolean other) const {
    return model_ == other.model_ && code_ == other.code_ && stamp_ == other.stamp_;
  }

  /// The negation.
  Boolean operator!() const { return {model_, code_ ^ 1U, stamp_}; }

 private:
  friend class Model;
  friend class Expression;
  friend class Solution;

  Boolean(detail::ModelId model, std::uint32_t code, detail::Stamp stamp)
      : model_(model), code_(code), stamp_(stamp) {}

  void require_model(const detail::Ancestry& model, std::size_t count) const {
    if (is_constant()) return;
    if (model_ != model.family || index() >= count || stamp_ != model.stamp(index()))
      detail::foreign_variable();
  }

  detail::ModelId model_ = detail::any_model;
  std::uint32_t code_ = 0;
  detail::Stamp stamp_ = 0;
};

/// A multiple of a model's variable.
struct Term {
  Int coefficient;         ///< Never zero.
  std::uint32_t variable;  ///< The position in `Model::variables()`.
  /// Compares coefficient and variable.
  bool operator==(const Term&) const = default;
};

/// A sum of terms and a constant. Arithmetic throws `OverflowError` where a number does not fit,
/// and `UsageError` where variables of two models meet; the operands then keep their values.
class Expression {
 public:
  /// Zero.
  Expression() = default;
  /// A constant.
  template <std::integral Number>
  Expression(Number constant) : constant_(detail::narrow(constant)) {}
  /// A variable.
  Expression(Integer variable)
      : terms_{{1, variable.index_}}, model_(variable.model_), stamp_(variable.stamp_) {
    if (model_ == detail::any_model) throw UsageError("the variable was not made by a model");
  }
  /// One if `boolean` is true, else zero.
  Expression(Boolean boolean)
      : model_(boolean.model_), stamp_(boolean.negated() ? -boolean.stamp_ : boolean.stamp_) {
    if (!boolean.is_constant()) terms_.push_back({boolean.negated() ? -1 : 1, boolean.index()});
    constant_ = boolean.negated() != boolean.is_constant() ? 1 : 0;
  }

  /// The terms. A variable may occur in several until `merge_terms` is called, as `Model` does.
  std::span<const Term> terms() const { return terms_; }
  /// The part without variables.
  Int constant() const { return constant_; }

  /// Adds `other`.
  Expression& operator+=(const Expression& other) { return add(other, 1); }
  /// Subtracts `other`.
  Expression& operator-=(const Expression& other) { return add(other, -1); }
  /// Multiplies by `factor`.
  template <std::integral Number>
  Expression& operator*=(Number factor) {
    const Int by = detail::narrow(factor);
    for (const Term term : terms_) detail::checked_multiply(term.coefficient, by);
    constant_ = detail::checked_multiply(constant_, by);
    if (by == 0) terms_.clear();
    stamp_ *= static_cast<detail::Stamp>(by);
    for (Term& term : terms_) term.coefficient *= by;
    return *this;
  }

  /// Sorts the terms by variable, and leaves at most one for each.
  void merge_terms() {
    const auto out_of_order = [](Term a, Term b) { return a.variable >= b.variable; };
    if (std::adjacent_find(terms_.begin(), terms_.end(), out_of_order) == terms_.end()) return;
    detail::sort(terms_, [](Term a, Term b) { return a.variable < b.variable; });
    std::vector<Term> merged;
    for (std::size_t i = 0; i < terms_.size();) {
      const std::uint32_t variable = terms_[i].variable;
      Wide sum = 0;
      for (; i < terms_.size() && terms_[i].variable == variable; ++i) sum += terms_[i].coefficient;
      if (sum != 0) merged.push_back({detail::narrow(sum), variable});
    }
    terms_ = std::move(merged);
  }

 private:
  friend class Model;
  friend class Solution;

  /// Throws `UsageError` unless all variables are among the first `count` of the given model.
  void require_model(const detail::Ancestry& model, std::size_t count) const {
    require_owner(model.family);
    detail::Stamp expected = 0;
    for (const Term term : terms_) {
      if (term.variable >= count) detail::foreign_variable();
      expected += static_cast<detail::Stamp>(term.coefficient) * model.stamp(term.variable);
    }
    if (expected != stamp_) detail::foreign_variable();
  }

  Expression& add(const Expression& other, Int sign) {
    if (model_ != detail::any_model) other.require_owner(model_);
    constant_ = detail::checked_add(constant_, sign * other.constant_);
    model_ = std::max(model_, other.model_);
    stamp_ += static_cast<detail::Stamp>(sign) * other.stamp_;
    const std::size_t count = other.terms_.size();  // `other` may be `*this`.
    for (std::size_t i = 0; i < count; ++i) {
      terms_.push_back({sign * other.terms_[i].coefficient, other.terms_[i].variable});
    }
    return *this;
  }

  void require_owner(detail::ModelId model) const {
    if (model_ != detail::any_model && model_ != model) detail::foreign_variable();
  }

  std::vector<Term> terms_;
  Int constant_ = 0;
  detail::ModelId model_ = detail::any_model;
  detail::Stamp stamp_ = 0;
};

/// The sum.
inline Expression operator+(Expression a, const Expression& b) { return std::move(a += b); }
/// The difference.
inline Expression operator-(Expression a, const Expression& b) { return std::move(a -= b); }
/// The negation.
inline Expression operator-(Expression a) { return std::move(a *= -1); }
/// The multiple. For the product of two variables see `product`.
template <std::integral Number>
Expression operator*(Number factor, Expression a) {
  return std::move(a *= factor);
}
/// The multiple.
template <std::integral Number>
Expression operator*(Expression a, Number factor) {
  return std::move(a *= factor);
}

/// The sum of a range of variables, Booleans or expressions.
template <class Items>
Expression sum(const Items& items) {
  Expression total;
  for (const auto& item : items) total += item;
  return total;
}

/// A list of expressions, made from a braced list or any range of variables, Booleans or numbers.
class Expressions : public std::vector<Expression> {
 public:
  /// The empty list.
  Expressions() = default;
  /// The listed expressions.
  Expressions(std::initializer_list<Expression> items) : std::vector<Expression>(items) {}
  /// The items as expressions.
  template <std::convertible_to<Expression> Item>
  Expressions(const std::vector<Item>& items)
      : std::vector<Expression>(items.begin(), items.end()) {}

  /// The items of an array, a span, a view or any other range, as expressions.
  template <class Items>
    requires(!std::derived_from<std::remove_cvref_t<Items>, Expressions> &&
             !std::convertible_to<Items, const char*>) &&
            requires(Items& items) {
              { *std::begin(items) } -> std::convertible_to<Expression>;
            }
  Expressions(Items&& items) {  // NOLINT(bugprone-forwarding-reference-overload)
    for (auto&& item : items) emplace_back(item);
  }
};

}  // namespace ladder
