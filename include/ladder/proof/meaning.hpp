// What each statement means in SMT-LIB. A certificate is about these formulas, so this file is
// among the few that its reader has to trust.
#pragma once

#include <cstddef>
#include <ladder/proof/smt.hpp>
#include <string>

namespace ladder::detail::proof {

/// That `plain` holds, and that `general` does for all integers `t0`, `t1` and so on. A lemma then
/// names the values that it needs, which spares z3 the search for them.
struct Meaning {
  std::string plain;
  std::string general = {};
  std::size_t parameters = 0;
};

inline std::string parameter(std::size_t index) {
  return std::string("t") += std::to_string(index);
}

/// `div` or `mod` as in C++, where SMT-LIB's remainder is never negative.
inline std::string truncated(const char* function, const std::string& a, const std::string& b) {
  return Smt::apply("ite", {Smt::apply(">=", {a, "0"}), Smt::apply(function, {a, b}),
                            Smt::times(-1, Smt::apply(function, {Smt::times(-1, a), b}))});
}

inline std::string compare(const std::string& a, const char* relation, const std::string& b) {
  return Smt::apply(relation, {a, b});
}

/// No two of the tasks that are present overlap.
inline Meaning one_at_a_time(const Smt::Terms& starts, const Smt::Terms& durations,
                             const Smt::Terms& present) {
  const auto precedes = [&](std::size_t i, std::size_t j) {
    return compare(Smt::sum({starts[i], durations[i]}), "<=", starts[j]);
  };
  Smt::Terms parts;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    parts.push_back(Smt::implication(present[i], compare(durations[i], ">=", "0")));
    for (std::size_t j = 0; j < i; ++j) {
      const std::string apart =
          Smt::any({compare(durations[i], "=", "0"), compare(durations[j], "=", "0"),
                    precedes(i, j), precedes(j, i)});
      parts.push_back(Smt::implication(present[i], Smt::implication(present[j], apart)));
    }
  }
  return {Smt::all(parts)};
}

/// The tasks that are present fit. The parameter is a point in time.
inline Meaning within_capacity(const Smt::Terms& starts, const Smt::Terms& durations,
                               const Smt::Terms& demands, const Smt::Terms& present,
                               const std::string& capacity) {
  Smt::Terms signs{compare(capacity, ">=", "0")};
  Smt::Terms load;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    signs.push_back(Smt::implication(present[i], compare(durations[i], ">=", "0")));
    signs.push_back(Smt::implication(present[i], compare(demands[i], ">=", "0")));
    const std::string runs = Smt::all({present[i], compare(starts[i], "<=", "t0"),
                                       compare("t0", "<", Smt::sum({starts[i], durations[i]}))});
    load.push_back(Smt::apply("ite", {runs, demands[i], "0"}));
  }
  return {Smt::all(signs), compare(Smt::sum(load), "<=", capacity), 1};
}

class Meanings {
 public:
  explicit Meanings(const Model& model) : smt_(model) {}

  Meaning operator()(const Linear& s) const {
    return {compare(Smt::sum(smt_.summands(s.sum)), symbol(s.relation),
                    Smt::number(-Wide{s.sum.constant()}))};
  }

  Meaning operator()(const Clause& s) const { return {Smt::any(smt_(s.booleans))}; }
  Meaning operator()(const Member& s) const { return {Smt::member(smt_(s.value), s.domain)}; }
  Meaning operator()(const Distinct& s) const { return {Smt::distinct(smt_(s.values))}; }

  Meaning operator()(const Disjunctive& s) const {
    return one_at_a_time(smt_(s.starts), smt_(s.durations), Terms(s.starts.size(), "true"));
  }

  Meaning operator()(const Cumulative& s) const {
    return within_capacity(smt_(s.starts), smt_(s.durations), smt_(s.demands),
                           Terms(s.starts.size(), "true"), smt_(s.capacity));
  }

  Meaning operator()(const Product& s) const {
    return {compare(smt_(s.result), "=", Smt::apply("*", {smt_(s.left), smt_(s.right)}))};
  }
  Meaning operator()(const Quotient& s) const { return division("div", s); }
  Meaning operator()(const Remainder& s) const { return division("mod", s); }
  Meaning operator()(const Absolute& s) const {
    return {compare(smt_(s.result), "=", Smt::apply("abs", {smt_(s.value)}))};
  }

  Meaning operator()(const Maximum& s) const {
    Terms covered;
    Terms reached;
    for (const std::string& value : smt_(s.values)) {
      covered.push_back(compare(value, "<=", smt_(s.result)));
      reached.push_back(compare(value, ">=", smt_(s.result)));
    }
    covered.push_back(Smt::any(reached));
    return {Smt::all(covered)};
  }

  Meaning operator()(const Element& s) const {
    const std::string index = smt_(s.index);
    Terms parts{Smt::member(index, {0, static_cast<Int>(s.values.size()) - 1})};
    for (std::size_t i = 0; i < s.values.size(); ++i) {
      parts.push_back(Smt::implication(compare(index, "=", Smt::number(i)),
                                       compare(smt_(s.result), "=", smt_(s.values[i]))));
    }
    return {Smt::all(parts)};
  }

  Meaning operator()(const Table& s) const {
    const Terms values = smt_(s.values);
    Terms rows;
    for (const std::vector<Int>& row : s.rows) {
      Terms cells;
      for (std::size_t i = 0; i < row.size(); ++i)
        cells.push_back(compare(values[i], "=", Smt::number(row[i])));
      rows.push_back(Smt::all(cells));
    }
    return {Smt::any(rows)};
  }

 private:
  using Terms = Smt::Terms;

  static const char* symbol(Relation relation) {
    switch (relation) {
      case Relation::less: return "<";
      case Relation::less_equal: return "<=";
      case Relation::equal: return "=";
      case Relation::not_equal: return "distinct";
      case Relation::greater_equal: return ">=";
      default: return ">";
    }
  }

  template <class Division>
  Meaning division(const char* function, const Division& s) const {
    const std::string result = truncated(function, smt_(s.dividend), smt_(s.divisor));
    return {Smt::all(
        {compare(smt_(s.divisor), "distinct", "0"), compare(smt_(s.result), "=", result)})};
  }

  Smt smt_;
};

}  // namespace ladder::detail::proof
