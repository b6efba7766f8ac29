// The value of a tree in a solution, from the user's variables alone.
#pragma once

#include <algorithm>
#include <ladder/modelling/formula.hpp>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

namespace ladder {
namespace detail::flat {

/// An algebra for `fold`. A truth is 0 or 1, and an undefined number is nothing.
class Valuation {
 public:
  using Value = std::optional<Int>;

  static Value of(const Node& root, const Solution& solution) {
    Valuation valuation(solution);
    return fold<Value>(root, valuation);
  }

  const Value* known(const Node& node) const {
    const auto found = values_.find(node.id);
    return found == values_.end() ? nullptr : &found->second;
  }

  static void split(const Node& node, std::vector<Part>& parts) {
    for (const NodePtr& operand : node.operands) parts.push_back({operand.get()});
  }

  Value combine(const Node& node, std::span<const Part> /*parts*/, std::span<Value> operands) {
    Value value;
    if (node.op == Op::choice) {
      value = operands[*operands[0] != 0 ? 1 : 2];
    } else if (std::find(operands.begin(), operands.end(), std::nullopt) == operands.end()) {
      std::vector<Int> numbers;
      for (const Value& operand : operands) numbers.push_back(*operand);
      value = apply(node, numbers);
    } else if (node.op == Op::statement) {
      value = 0;
    }
    if (node.id != 0) values_[node.id] = value;
    return value;
  }

 private:
  explicit Valuation(const Solution& solution) : solution_(&solution) {}

  static Value power(Int base, Int exponent) {
    if (base == 0) return exponent < 0 ? Value() : Value(exponent == 0);
    if (magnitude(base) == 1) return exponent % 2 == 0 ? 1 : base;
    Int result = exponent < 0 ? 0 : 1;
    for (; exponent > 0; --exponent) result = checked_multiply(result, base);
    return result;
  }

  Value apply(const Node& node, const std::vector<Int>& a) const {
    Wide total = 0;
    for (const Int operand : a) total += operand;
    switch (node.op) {
      case Op::boolean: return (*solution_)[node.boolean];
      case Op::statement: return filled(node, a).holds(*solution_);
      case Op::negation: return total == 0;
      case Op::all: return total == static_cast<Wide>(a.size());
      case Op::any: return total > 0;
      case Op::differ: return total == 1;
      case Op::expression: return (*solution_)[node.expression()];
      case Op::product: return checked_multiply(a[0], a[1]);
      case Op::quotient: return a[1] == 0 ? Value() : a[0] / a[1];
      case Op::remainder: return a[1] == 0 ? Value() : a[0] % a[1];
      case Op::power: return power(a[0], a[1]);
      case Op::absolute: return magnitude(a[0]);
      case Op::maximum: return a.empty() ? Value() : *std::max_element(a.begin(), a.end());
      case Op::element: {
        const auto index = static_cast<std::size_t>(a.back());
        return index < a.size() - 1 ? a[index] : Value();
      }
      default: return checked_multiply(narrow(total), node.factor);
    }
  }

  const Solution* solution_;
  std::unordered_map<std::uint64_t, Value> values_;
};

}  // namespace detail::flat

inline bool Formula::value_in(const Solution& solution) const {
  return detail::flat::Valuation::of(*Tree::of(*this), solution) == 1;
}

inline Int Nonlinear::value_in(const Solution& solution) const {
  if (const auto value = detail::flat::Valuation::of(*Tree::of(*this), solution)) return *value;
  throw UsageError("the function is undefined in this solution");
}

}  // namespace ladder
