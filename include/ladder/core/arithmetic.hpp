// Exact integer arithmetic.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <ladder/core/error.hpp>
#include <limits>
#include <string>

namespace ladder {

/// The type of values, coefficients and constants.
using Int = std::int64_t;

/// The largest value of a variable. The range is symmetric and leaves room for one step past each
/// end, so negating a value or a bound never overflows.
inline constexpr Int max_value = std::numeric_limits<Int>::max() - 1;

/// The smallest value of a variable.
inline constexpr Int min_value = -max_value;

/// Holds the product of any two `Int`s.
__extension__ using Wide = __int128;

namespace detail {

template <class T>
constexpr T magnitude(T value) {
  return value < 0 ? -value : value;
}

/// Rounds towards minus infinity. Requires `divisor != 0`.
template <class T>
constexpr T floor_div(T dividend, T divisor) {
  const T quotient = dividend / divisor;
  return quotient * divisor != dividend && (dividend < 0) != (divisor < 0) ? quotient - 1
                                                                           : quotient;
}

/// Rounds towards plus infinity. Requires `divisor != 0`.
template <class T>
constexpr T ceil_div(T dividend, T divisor) {
  return -floor_div<T>(-dividend, divisor);
}

template <class T>
constexpr T gcd(T a, T b) {
  while (b != 0) {
    const T rest = a % b;
    a = b;
    b = rest;
  }
  return magnitude(a);
}

inline std::string to_string(Wide value) {
  std::string digits;
  for (Wide rest = value; digits.empty() || rest != 0; rest /= 10) {
    digits.insert(digits.begin(), static_cast<char>('0' + magnitude(rest % 10)));
  }
  return value < 0 ? "-" + digits : digits;
}

constexpr bool fits(Wide value) { return min_value <= value && value <= max_value; }

[[noreturn]] inline void overflow(Wide value) {
  throw OverflowError("overflow: " + to_string(value) + " does not fit in 64 bits");
}

/// Converts exactly, or throws `OverflowError`.
constexpr Int narrow(Wide value) {
  if (!fits(value)) overflow(value);
  return static_cast<Int>(value);
}

/// Moves a far-out bound to just past the range of values, where it means the same.
constexpr Int saturate(Wide bound) {
  return static_cast<Int>(std::clamp<Wide>(bound, Wide{min_value} - 1, Wide{max_value} + 1));
}

constexpr Int checked_add(Int a, Int b) { return narrow(Wide{a} + b); }
constexpr Int checked_multiply(Int a, Int b) { return narrow(Wide{a} * b); }

}  // namespace detail
}  // namespace ladder
