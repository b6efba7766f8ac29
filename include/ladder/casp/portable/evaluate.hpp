// The value of a theory term that has no integer variable: a number or a name.
#pragma once

#include <charconv>
#include <cmath>
#include <cstdlib>
#include <ladder/casp/portable/terms.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ladder::casp {

namespace detail {

inline std::string too_deep() {
  return "a term is nested more than " + std::to_string(max_term_depth) +
         " levels deep; write a long sum as elements, separated by `;`";
}

inline void require_depth(int depth) {
  if (depth > max_term_depth) throw LimitError(too_deep());
}

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// The value of a number as written. One of more than 32 bits arrives as a name made of digits.
inline std::optional<Int> literal_value(TheoryTerm term) {
  if (term.kind() == TermKind::number) return ladder::detail::narrow(term.value());
  if (!term.is_name() || !is_digit(*term.name())) return std::nullopt;
  const std::string_view digits = term.name();
  Int value = 0;
  if (std::from_chars(digits.begin(), digits.end(), value).ec != std::errc()) {
    throw OverflowError("overflow: " + std::string(digits) + " does not fit in 64 bits");
  }
  return ladder::detail::narrow(value);
}

/// The value of a number in quotes, which is how clingo-dl writes real numbers.
inline std::optional<Int> quoted_value(TheoryTerm term) {
  if (!term.is_name() || *term.name() != '"') return std::nullopt;
  const char* const digits = term.name() + 1;
  char* end = nullptr;
  const double value = std::strtod(digits, &end);
  if (end == digits || std::string_view(end) != "\"" || !std::isfinite(value)) return std::nullopt;
  if (std::floor(value) < value) {
    throw InputError(term.to_string() +
                     " is a real number, and Ladder has only integers; scale the constants");
  }
  constexpr double exact = Int{1} << 53;
  if (std::abs(value) >= exact)
    throw OverflowError("overflow: " + term.to_string() + " is too large");
  return static_cast<Int>(value);
}

inline Int power(Int base, Int exponent) {
  if (base == 0 && exponent < 0) throw InputError("division by zero");
  if (base == 0) return exponent == 0 ? 1 : 0;
  if (base == 1 || base == -1) return exponent % 2 == 0 ? 1 : base;
  if (exponent < 0) return 0;
  Int result = 1;
  for (Int i = 0; i < exponent; ++i) {
    if (!ladder::detail::fits(Wide{result} * base)) {
      throw OverflowError("overflow: " + std::to_string(base) + "**" + std::to_string(exponent) +
                          " does not fit in 64 bits");
    }
    result *= base;
  }
  return result;
}

/// Division rounds towards zero, as clingo's does.
inline Int calculate(Int left, std::string_view operation, Int right) {
  if (operation == "+") return checked_add(left, right);
  if (operation == "-") return checked_add(left, -right);
  if (operation == "*") return checked_multiply(left, right);
  if (operation == "**") return power(left, right);
  if (operation != "/" && operation != "\\") {
    throw InputError("the operator `" + std::string(operation) + "` has no meaning here");
  }
  if (right == 0) throw InputError("division by zero");
  return operation == "/" ? left / right : left % right;
}

inline Int number_of(TheoryTerm term, int depth) {
  require_depth(depth);
  if (const auto value = literal_value(term)) return *value;
  const std::string_view operation = operator_of(term);
  if (operation.empty()) throw InputError("expected a number, but found " + term.to_string());
  const TheoryTerms operands = term.arguments();
  const Int left = operands.size() == 1 ? 0 : number_of(operands[0], depth + 1);
  return calculate(left, operation, number_of(operands[operands.size() - 1], depth + 1));
}

/// Whether `term` is a number or arithmetic, as opposed to a name that may have minus signs.
inline bool is_arithmetic(TheoryTerm term) {
  while (term.is("-", 1)) term = term.arguments()[0];
  return !operator_of(term).empty() || literal_value(term);
}

inline Symbol symbol_of(TheoryTerm term, int depth) {
  require_depth(depth);
  const Grounder& grounder = term.grounder();
  if (is_arithmetic(term)) return grounder.make_number(number_of(term, depth));
  const auto type = term.kind();
  if (term.is_name()) {
    const char* name = term.name();
    return *name == '"' || *name == '#' ? grounder.make_literal(name)
                                        : grounder.make_function({name});
  }
  if (type == TermKind::list || type == TermKind::set) {
    throw InputError("a list or a set cannot name a variable: " + term.to_string());
  }
  const TheoryTerms terms = term.arguments();
  std::vector<Symbol> arguments(terms.size());
  for (std::size_t i = 0; i < terms.size(); ++i) arguments[i] = symbol_of(terms[i], depth + 1);
  if (type == TermKind::tuple) return grounder.make_function({"", arguments});
  if (!term.is("-", 1)) return grounder.make_function({term.name(), arguments});
  auto operand = grounder.as_function(arguments.front());
  if (!operand) throw InputError(grounder.text(arguments.front()) + " cannot be negated");
  operand->positive = !operand->positive;
  return grounder.make_function(*operand);
}

}  // namespace detail

/// The exact value of arithmetic on numbers. Throws `InputError` for any other term and for a
/// division by zero, and `OverflowError` past 64 bits.
inline Int number_of(TheoryTerm term) { return detail::number_of(term, 0); }

/// The term with its arithmetic worked out: `x(1+2)` gives `x(3)`.
inline Symbol symbol_of(TheoryTerm term) { return detail::symbol_of(term, 0); }

}  // namespace ladder::casp
