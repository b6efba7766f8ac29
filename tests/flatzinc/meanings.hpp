// What each FlatZinc predicate means, written from its specification and sharing no code with
// Ladder.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <set>
#include <string>
#include <vector>

namespace flatzinc_test {

using Numbers = std::vector<std::int64_t>;
// A scalar argument is a list of one number, and a set is the list of its members.
using Arguments = const std::vector<Numbers>&;

struct Meaning {
  std::string name;
  // A letter for each argument: `i`nteger, `b`oolean, `c`onstant, `t`ruth value or `s`et, and the
  // capital for an array. `P` holds positions, `D` durations, `W` weights, `R` rows and `A` an
  // automaton's moves; a digit is itself.
  std::string signature;
  bool (*holds)(Arguments);
};

inline std::int64_t dot(Arguments a) {
  return std::inner_product(a[0].begin(), a[0].end(), a[1].begin(), std::int64_t{0});
}
inline bool has(const Numbers& list, std::int64_t number) {
  return std::ranges::count(list, number) > 0;
}
inline bool is_at(const Numbers& list, std::int64_t place, std::int64_t number) {
  return 1 <= place && place <= std::ssize(list) &&
         list[static_cast<std::size_t>(place - 1)] == number;
}
inline bool is_element(Arguments a) { return is_at(a[1], a[0][0], a[2][0]); }

inline bool is_power(Arguments a) {
  std::int64_t power = 1;
  for (std::int64_t i = 0; i < std::abs(a[1][0]); ++i) power *= a[0][0];
  return a[1][0] >= 0 ? power == a[2][0] : power != 0 && 1 / power == a[2][0];
}

inline bool are_apart(Arguments a, bool strict) {
  for (std::size_t i = 0; i < a[0].size(); ++i) {
    if (a[1][i] < 0) return false;
    for (std::size_t j = 0; j < i; ++j) {
      const bool overlap = a[0][i] < a[0][j] + a[1][j] && a[0][j] < a[0][i] + a[1][i];
      if (overlap && (strict || (a[1][i] > 0 && a[1][j] > 0))) return false;
    }
  }
  return true;
}

inline bool is_cumulative(Arguments a) {
  for (std::int64_t time = -10; time < 20; ++time) {
    std::int64_t load = 0;
    for (std::size_t i = 0; i < a[0].size(); ++i) {
      if (a[1][i] < 0 || a[2][i] < 0) return false;
      if (a[0][i] <= time && time < a[0][i] + a[1][i]) load += a[2][i];
    }
    if (load > a[3][0]) return false;
  }
  return true;
}

inline bool is_circuit(Arguments a, bool partial) {
  std::set<std::int64_t> moving;
  for (std::int64_t i = 0; i < std::ssize(a[0]); ++i) {
    if (!has(a[0], i + a[1][0])) return false;
    if (!is_at(a[0], i + 1, i + a[1][0])) moving.insert(i);
  }
  if (!partial && moving.size() != a[0].size()) return false;
  for (std::int64_t node = moving.empty() ? 0 : *moving.begin(); moving.erase(node) > 0;) {
    node = a[0][static_cast<std::size_t>(node)] - a[1][0];
  }
  return moving.empty();
}

inline bool is_inverse(Arguments a) {
  for (std::size_t i = 0; i < a[0].size(); ++i) {
    if (!is_at(a[2], a[0][i] - a[3][0] + 1, static_cast<std::int64_t>(i) + a[1][0])) return false;
  }
  return true;
}

inline bool is_row(Arguments a) {
  for (auto row = a[1].begin(); row != a[1].end(); row += std::ssize(a[0])) {
    if (std::equal(a[0].begin(), a[0].end(), row)) return true;
  }
  return false;
}

inline bool is_accepted(Arguments a) {
  std::int64_t state = a[4][0];
  for (const std::int64_t symbol : a[0]) {
    if (symbol < 1 || symbol > a[2][0]) return false;
    state = a[3][static_cast<std::size_t>((state - 1) * a[2][0] + symbol - 1)];
    if (state == 0) return false;
  }
  return has(a[5], state);
}

// The arguments with the entries of absent tasks left out; `flags` says which argument tells.
inline std::vector<Numbers> present_only(Arguments a, std::size_t flags) {
  std::vector<Numbers> kept(flags);
  for (std::size_t i = 0; i < a[flags].size(); ++i) {
    for (std::size_t k = 0; k < flags && a[flags][i] != 0; ++k) kept[k].push_back(a[k][i]);
  }
  if (flags + 1 < a.size()) kept.push_back(a[flags + 1]);
  return kept;
}

inline bool is_negative(std::int64_t number) { return number < 0; }

inline bool are_boxes_apart(Arguments a, bool strict) {
  if (!strict && (std::ranges::any_of(a[2], is_negative) || std::ranges::any_of(a[3], is_negative)))
    return false;
  for (std::size_t i = 0; i < a[0].size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const auto meet = [&](std::size_t k) {
        return a[k][i] < a[k][j] + a[k + 2][j] && a[k][j] < a[k][i] + a[k + 2][i];
      };
      if (meet(0) && meet(1) && (strict || a[2][i] * a[3][i] * a[2][j] * a[3][j] > 0)) return false;
    }
  }
  return true;
}

inline bool repeats_only_exceptions(Arguments a) {
  return std::ranges::all_of(
      a[0], [&](auto x) { return has(a[1], x) || std::ranges::count(a[0], x) == 1; });
}

inline bool has_counts(Arguments a) {
  return std::ranges::equal(
      a[1], a[2], [&](auto x, auto count) { return std::ranges::count(a[0], x) == count; });
}

inline bool has_loads(Arguments a) {
  Numbers loads(a[0].size());
  for (std::size_t i = 0; i < a[2].size(); ++i) {
    if (a[2][i] < a[1][0] || a[2][i] >= a[1][0] + std::ssize(loads)) return false;
    loads[static_cast<std::size_t>(a[2][i] - a[1][0])] += a[3][i];
  }
  return loads == a[0];
}

inline bool appear_in_order(Arguments a) {
  Numbers seen;
  for (const std::int64_t x : a[1]) {
    for (std::size_t k = 1; k < a[0].size(); ++k) {
      if (a[0][k] == x && !has(seen, a[0][k - 1])) return false;
    }
    seen.push_back(x);
  }
  return true;
}

inline std::vector<Meaning> meanings() {
  const auto equal = [](Arguments a) { return a[0] == a[1]; };
  const auto differ = [](Arguments a) { return a[0] != a[1]; };
  const auto at_most = [](Arguments a) { return a[0] <= a[1]; };
  const auto below = [](Arguments a) { return a[0] < a[1]; };
  const auto sum_equal = [](Arguments a) { return dot(a) == a[2][0]; };
  const auto sum_differs = [](Arguments a) { return dot(a) != a[2][0]; };
  const auto sum_at_most = [](Arguments a) { return dot(a) <= a[2][0]; };
  const auto sum_below = [](Arguments a) { return dot(a) < a[2][0]; };
  return {
      {"int_eq", "ii", equal},
      {"int_ne", "ii", differ},
      {"int_le", "ii", at_most},
      {"int_lt", "ii", below},
      {"int_ge", "ii", [](Arguments a) { return a[0] >= a[1]; }},
      {"int_gt", "ii", [](Arguments a) { return a[0] > a[1]; }},
      {"int_lin_eq", "CIc", sum_equal},
      {"int_lin_ne", "CIc", sum_differs},
      {"int_lin_le", "CIc", sum_at_most},
      {"int_lin_lt", "CIc", sum_below},
      {"int_plus", "iii", [](Arguments a) { return a[0][0] + a[1][0] == a[2][0]; }},
      {"set_in", "is", [](Arguments a) { return has(a[1], a[0][0]); }},
      {"bool2int", "bi", equal},
      {"bool_eq", "bb", equal},
      {"bool_ne", "bb", differ},
      {"bool_not", "bb", differ},
      {"bool_xor", "bb", differ},
      {"bool_le", "bb", at_most},
      {"bool_lt", "bb", below},
      {"bool_and", "bb", [](Arguments a) { return a[0][0] + a[1][0] == 2; }},
      {"bool_or", "bb", [](Arguments a) { return a[0][0] + a[1][0] > 0; }},
      {"bool_clause", "BB", [](Arguments a) { return has(a[0], 1) || has(a[1], 0); }},
      {"bool_lin_eq", "CBi", sum_equal},
      {"bool_lin_ne", "CBc", sum_differs},
      {"bool_lin_le", "CBc", sum_at_most},
      {"bool_lin_lt", "CBc", sum_below},
      {"array_bool_and", "B", [](Arguments a) { return !has(a[0], 0); }},
      {"array_bool_or", "B", [](Arguments a) { return has(a[0], 1); }},
      {"array_bool_xor", "B", [](Arguments a) { return std::ranges::count(a[0], 1) % 2 == 1; }},
      {"int_abs", "ii", [](Arguments a) { return std::abs(a[0][0]) == a[1][0]; }},
      {"int_times", "iii", [](Arguments a) { return a[0][0] * a[1][0] == a[2][0]; }},
      {"int_div", "iii", [](Arguments a) { return a[1][0] != 0 && a[0][0] / a[1][0] == a[2][0]; }},
      {"int_mod", "iii", [](Arguments a) { return a[1][0] != 0 && a[0][0] % a[1][0] == a[2][0]; }},
      {"int_pow", "iii", is_power},
      {"int_pow_fixed", "ici", is_power},
      {"int_max", "iii", [](Arguments a) { return std::max(a[0], a[1]) == a[2]; }},
      {"int_min", "iii", [](Arguments a) { return std::min(a[0], a[1]) == a[2]; }},
      {"array_int_maximum", "iI",
       [](Arguments a) { return !a[1].empty() && std::ranges::max(a[1]) == a[0][0]; }},
      {"array_int_minimum", "iI",
       [](Arguments a) { return !a[1].empty() && std::ranges::min(a[1]) == a[0][0]; }},
      {"array_int_element", "iCi", is_element},
      {"array_bool_element", "iTb", is_element},
      {"array_var_int_element", "iIi", is_element},
      {"array_var_bool_element", "iBb", is_element},
      {"array_var_int_element_nonshifted", "iIi", is_element},
      {"array_var_bool_element_nonshifted", "iBb", is_element},
      {"fzn_all_different_int", "I",
       [](Arguments a) { return std::set(a[0].begin(), a[0].end()).size() == a[0].size(); }},
      {"fzn_disjunctive", "ID", [](Arguments a) { return are_apart(a, false); }},
      {"fzn_disjunctive_strict", "ID", [](Arguments a) { return are_apart(a, true); }},
      {"fzn_cumulative", "IDDi", is_cumulative},
      {"ladder_disjunctive_opt", "IDB",
       [](Arguments a) {
         return std::ranges::none_of(a[1], is_negative) && are_apart(present_only(a, 2), false);
       }},
      {"ladder_cumulative_opt", "IDDBi",
       [](Arguments a) { return is_cumulative(present_only(a, 3)); }},
      {"ladder_diffn", "IIDD", [](Arguments a) { return are_boxes_apart(a, true); }},
      {"ladder_diffn_nonstrict", "IIDD", [](Arguments a) { return are_boxes_apart(a, false); }},
      {"ladder_all_different_except", "Is", repeats_only_exceptions},
      {"ladder_global_cardinality", "ICD", has_counts},
      {"ladder_bin_packing_load", "P1PW", has_loads},
      {"ladder_lex_less", "II", below},
      {"ladder_lex_lesseq", "II", at_most},
      {"ladder_value_precede_chain", "CI", appear_in_order},
      {"ladder_circuit", "P1", [](Arguments a) { return is_circuit(a, false); }},
      {"ladder_subcircuit", "P0", [](Arguments a) { return is_circuit(a, true); }},
      {"ladder_inverse", "P0P1", is_inverse},
      {"ladder_table_int", "IR", is_row},
      {"ladder_table_bool", "BR", is_row},
      {"ladder_regular", "P32A1s", is_accepted},
  };
}

}  // namespace flatzinc_test
