// Integer variables of the encoding, and statements about them.
#pragma once

#include <compare>
#include <cstdint>
#include <ladder/core/arithmetic.hpp>
#include <ladder/core/literal.hpp>

namespace ladder {

/// An integer variable of an `OrderLiteralStore`, or its negation. An upper bound on `x` is a lower
/// bound on `-x`, so no code is written twice for the two directions.
class Variable {
 public:
  /// Variable 0, which every store fixes at zero.
  constexpr Variable() = default;

  /// The variable with the given number.
  static constexpr Variable positive(std::uint32_t index) { return from_code(2 * index); }
  /// The inverse of `code()`.
  static constexpr Variable from_code(std::uint32_t code) {
    Variable variable;
    variable.code_ = code;
    return variable;
  }

  /// The number that `x` and `-x` share.
  constexpr std::uint32_t index() const { return code_ >> 1U; }
  /// Whether this is `-x`.
  constexpr bool negated() const { return (code_ & 1U) != 0; }
  /// A small number for indexing tables: twice the index, plus one if negated.
  constexpr std::uint32_t code() const { return code_; }

  /// The negation.
  constexpr Variable operator-() const { return from_code(code_ ^ 1U); }
  /// Orders by code, so `x` sorts next to `-x`.
  constexpr auto operator<=>(const Variable&) const = default;

 private:
  std::uint32_t code_ = 0;
};

/// The statement `variable >= value`.
struct Bound {
  Variable variable;  ///< Negated for an upper bound.
  Int value = 0;      ///< The least value allowed.

  /// The opposite statement: not `x >= d` is `-x >= 1 - d`.
  constexpr Bound operator~() const { return {-variable, detail::saturate(Wide{1} - value)}; }
  /// Compares variable and value.
  constexpr bool operator==(const Bound&) const = default;
};

/// A literal or a bound: what reasons are made of.
class Fact {
 public:
  /// The fact that `literal` is true.
  constexpr Fact(Literal literal) : code_(literal.code()), is_literal_(true) {}
  /// The fact that `bound` holds.
  constexpr Fact(Bound bound) : value_(bound.value), code_(bound.variable.code()) {}

  /// Which of the two this is.
  constexpr bool is_literal() const { return is_literal_; }
  /// Requires `is_literal()`.
  constexpr Literal literal() const { return Literal::from_code(code_); }
  /// Requires `!is_literal()`.
  constexpr Bound bound() const { return {Variable::from_code(code_), value_}; }
  /// The opposite fact.
  constexpr Fact operator~() const { return is_literal_ ? Fact(~literal()) : Fact(~bound()); }

 private:
  Int value_ = 0;
  std::uint32_t code_;
  bool is_literal_ = false;
};

}  // namespace ladder
