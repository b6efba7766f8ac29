// Boolean literals of the host solver.
#pragma once

#include <compare>
#include <cstdint>

namespace ladder {

/// A Boolean variable of the host solver, or its negation.
///
/// Variables count from 1, as in DIMACS. Variable 0 is the constant true: Ladder simplifies it away
/// and never hands it to a host.
class Literal {
 public:
  /// The constant true.
  constexpr Literal() = default;

  /// The literal that is always `value`.
  static constexpr Literal constant(bool value) { return from_code(value ? 0 : 1); }
  /// The literal that is true when `variable` is.
  static constexpr Literal positive(std::uint32_t variable) { return from_code(2 * variable); }
  /// The inverse of `code()`.
  static constexpr Literal from_code(std::uint32_t code) {
    Literal literal;
    literal.code_ = code;
    return literal;
  }
  /// The inverse of `dimacs()`. Requires `number != 0`.
  static constexpr Literal from_dimacs(std::int32_t number) {
    return number > 0 ? positive(static_cast<std::uint32_t>(number))
                      : ~positive(static_cast<std::uint32_t>(-number));
  }

  /// The number of the Boolean variable.
  constexpr std::uint32_t variable() const { return code_ >> 1U; }
  /// Whether this is the variable's negation.
  constexpr bool negated() const { return (code_ & 1U) != 0; }
  /// Whether this is the constant true or the constant false.
  constexpr bool is_constant() const { return code_ < 2; }
  /// A small number for indexing tables: twice the variable, plus one if negated.
  constexpr std::uint32_t code() const { return code_; }
  /// The variable's number, negative if negated.
  constexpr std::int32_t dimacs() const {
    const auto number = static_cast<std::int32_t>(variable());
    return negated() ? -number : number;
  }

  /// The opposite literal.
  constexpr Literal operator~() const { return from_code(code_ ^ 1U); }
  /// Orders by code, so a literal sorts next to its negation.
  constexpr auto operator<=>(const Literal&) const = default;

 private:
  std::uint32_t code_ = 0;
};

}  // namespace ladder
