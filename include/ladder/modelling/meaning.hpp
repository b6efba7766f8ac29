// What the built-in statements say, in comparisons and functions. Their negations and their
// portable FlatZinc come from here.
#pragma once

#include <ladder/constraints/circuit/modelling.hpp>
#include <ladder/modelling/functions.hpp>
#include <ladder/modelling/logic.hpp>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

namespace ladder::detail::flat {

inline Formula meaning(const Product& s) { return s.left * s.right == s.result; }
inline Formula meaning(const Quotient& s) { return s.dividend / s.divisor == s.result; }
inline Formula meaning(const Remainder& s) { return s.dividend % s.divisor == s.result; }
inline Formula meaning(const Absolute& s) { return abs(s.value) == s.result; }
inline Formula meaning(const Maximum& s) { return max(s.values) == s.result; }
inline Formula meaning(const Element& s) { return element(s.values, s.index) == s.result; }

inline Formula meaning(const Distinct& s) {
  Formula all;
  for (std::size_t i = 0; i < s.values.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) all &= s.values[j] != s.values[i];
  }
  return all;
}

inline Formula machine(const Expressions& starts, const Expressions& durations,
                       const std::vector<Boolean>& present) {
  Formula all;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    all &= implies(present[i], durations[i] >= 0);
    for (std::size_t j = 0; j < i; ++j) {
      all &= !present[i] || durations[i] <= 0 || starts[i] + durations[i] <= starts[j] ||
             !present[j] || durations[j] <= 0 || starts[j] + durations[j] <= starts[i];
    }
  }
  return all;
}

/// The load peaks where some task starts.
inline Formula resource(const Expressions& starts, const Expressions& durations,
                        const Expressions& demands, const std::vector<Boolean>& present,
                        const Expression& capacity) {
  Formula all = capacity >= 0;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    Nonlinear load;
    for (std::size_t j = 0; j < starts.size(); ++j) {
      const Expression wait = starts[i] - starts[j];
      load += if_then_else(present[j] && wait >= 0 && wait < durations[j], demands[j], 0);
    }
    all &= implies(present[i], durations[i] >= 0 && demands[i] >= 0) && std::move(load) <= capacity;
  }
  return all;
}

inline Formula meaning(const Disjunctive& s) {
  return machine(s.starts, s.durations, std::vector<Boolean>(s.starts.size()));
}

inline Formula meaning(const Cumulative& s) {
  return resource(s.starts, s.durations, s.demands, std::vector<Boolean>(s.starts.size()),
                  s.capacity);
}

inline Formula meaning(const Table& s) {
  Formula some = false;
  for (const auto& row : s.rows) {
    Formula matches;
    for (std::size_t i = 0; i < row.size(); ++i) matches &= s.values[i] == row[i];
    some |= std::move(matches);
  }
  return some;
}

/// Nothing for a statement that is basic, or a `Global`.
inline std::optional<Formula> meaning_of(const Statement& statement) {
  const auto of_kind = [](const auto& kind) -> std::optional<Formula> {
    if constexpr (requires { meaning(kind); }) return meaning(kind);
    return std::nullopt;
  };
  return std::visit(of_kind, statement);
}

}  // namespace ladder::detail::flat
