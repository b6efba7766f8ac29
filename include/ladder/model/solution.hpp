// A value for every variable of a model.
#pragma once

#include <ladder/model/expression.hpp>
#include <span>
#include <utility>
#include <vector>

namespace ladder {

/// A value for every variable that a model had when it was solved.
class Solution {
 public:
  /// No values.
  Solution() = default;

  /// The value of a variable or an expression. Throws `UsageError` for a variable without one.
  Int operator[](const Expression& expression) const { return detail::narrow(exact(expression)); }
  /// The value of a Boolean.
  bool operator[](Boolean boolean) const {
    if (boolean.is_constant()) return !boolean.negated();
    boolean.require_model(model_, values_.size());
    return (values_[boolean.index()] != 0) != boolean.negated();
  }

  /// The value of a formula or a function; see `modelling.hpp`.
  template <class T>
    requires requires(const T& thing, const Solution& solution) { thing.value_in(solution); }
  auto operator[](const T& thing) const {
    return thing.value_in(*this);
  }

  /// The value of an expression, which may need more than 64 bits.
  Wide exact(const Expression& expression) const {
    expression.require_model(model_, values_.size());
    Wide total = expression.constant();
    for (const Term term : expression.terms()) {
      if (__builtin_add_overflow(total, Wide{term.coefficient} * values_[term.variable], &total)) {
        throw OverflowError("overflow: the value of a sum does not fit in 128 bits");
      }
    }
    return total;
  }

  /// The values in the order of `Model::variables()`.
  std::span<const Int> values() const { return values_; }

 private:
  friend class Model;
  Solution(detail::Ancestry model, std::vector<Int> values)
      : values_(std::move(values)), model_(std::move(model)) {}

  std::vector<Int> values_;
  detail::Ancestry model_;
};

}  // namespace ladder
