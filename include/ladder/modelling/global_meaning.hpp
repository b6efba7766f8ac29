// What a `Global` says, in comparisons and functions, for a solver that does not know it.
#pragma once

#include <algorithm>
#include <ladder/constraints/bin_packing.hpp>
#include <ladder/constraints/cardinality.hpp>
#include <ladder/constraints/diffn.hpp>
#include <ladder/constraints/distinct_except.hpp>
#include <ladder/constraints/inverse.hpp>
#include <ladder/constraints/lex.hpp>
#include <ladder/constraints/optional_tasks.hpp>
#include <ladder/constraints/regular.hpp>
#include <ladder/constraints/value_precedence.hpp>
#include <ladder/modelling/language.hpp>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder {

/// The most assignments that are tried to write a constraint of your own as a table.
inline constexpr std::uint64_t max_tabulated = 100'000;

namespace detail::flat {

inline Formula meaning(const Diffn& s) {
  Formula all;
  for (std::size_t i = 0; i < s.xs.size(); ++i) {
    if (!s.strict) all &= s.widths[i] >= 0 && s.heights[i] >= 0;
    for (std::size_t j = 0; j < i; ++j) {
      Formula apart = false;
      for (const auto& [a, b] : {std::pair(i, j), std::pair(j, i)}) {
        apart |= s.xs[a] + s.widths[a] <= s.xs[b] || s.ys[a] + s.heights[a] <= s.ys[b];
        if (!s.strict) apart |= s.widths[a] <= 0 || s.heights[a] <= 0;
      }
      all &= std::move(apart);
    }
  }
  return all;
}

inline Formula meaning(const OptionalDisjunctive& s) {
  return machine(s.starts, s.durations, s.present);
}

inline Formula meaning(const OptionalCumulative& s) {
  return resource(s.starts, s.durations, s.demands, s.present, s.capacity);
}

inline Formula meaning(const DistinctExcept& s) {
  Formula all;
  for (std::size_t i = 0; i < s.values.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j)
      all &= member(s.values[i], s.exceptions) || s.values[i] != s.values[j];
  }
  return all;
}

inline Formula meaning(const GlobalCardinality& s) {
  Formula all;
  for (std::size_t k = 0; k < s.cover.size(); ++k)
    all &= count(s.values, s.cover[k]) == s.counts[k];
  return all;
}

inline Formula meaning(const BinPacking& s) {
  Formula all;
  for (const Expression& bin : s.bins) all &= bin >= 0 && bin < s.loads.size();
  for (std::size_t bin = 0; bin < s.loads.size(); ++bin) {
    Nonlinear load;
    for (std::size_t i = 0; i < s.bins.size(); ++i) load += s.weights[i] * (s.bins[i] == bin);
    all &= std::move(load) == s.loads[bin];
  }
  return all;
}

inline Formula meaning(const Lex& s) {
  Formula rest = s.strict ? s.left.size() < s.right.size() : s.left.size() <= s.right.size();
  for (std::size_t i = std::min(s.left.size(), s.right.size()); i-- > 0;)
    rest = s.left[i] <= s.right[i] && (s.left[i] < s.right[i] || std::move(rest));
  return rest;
}

inline Formula meaning(const ValuePrecedence& s) {
  Formula all;
  for (std::size_t k = 1; k < s.chain.size(); ++k) {
    Formula seen = false;
    for (const Expression& value : s.values) {
      all &= implies(value == s.chain[k], seen);
      seen |= value == s.chain[k - 1];
    }
  }
  return all;
}

inline Formula meaning(const Inverse& s) {
  Formula all = s.forward.size() == s.backward.size();
  const Array backward = s.backward;
  for (std::size_t i = 0; i < s.forward.size(); ++i) all &= backward[s.forward[i]] == i;
  return all;
}

inline Formula meaning(const Regular& s) {
  std::map<Int, Formula> reached{{s.start, true}};
  for (const Expression& value : s.values) {
    std::map<Int, Formula> next;
    for (const Transition& step : s.transitions) {
      const auto from = reached.find(step.from);
      if (from != reached.end())
        next.try_emplace(step.to, false).first->second |= from->second && value == step.symbol;
    }
    reached = std::move(next);
  }
  Formula accepted = false;
  for (const auto& [state, how] : reached) {
    if (s.accepting.contains(state)) accepted |= how;
  }
  return accepted;
}

/// The assignments of its variables that satisfy a statement of which only `holds` is known.
inline Table tabulated(const Model& model, const RuledStatement& statement) {
  Expressions operands;
  std::map<std::uint32_t, Int> values;
  const auto note = [&](const Expression& operand) {
    operands.push_back(operand);
    for (const Term term : operand.terms())
      values[term.variable] = model.variables()[term.variable].domain.lb();
  };
  for_each_operand(statement, note, note);
  Table table;
  Wide assignments = 1;
  for (const auto& entry : values) {
    table.values.push_back(model.integer_at(entry.first));
    assignments *= model.variables()[entry.first].domain.size();
    if (assignments <= max_tabulated) continue;
    throw LimitError(std::string(statement.rules().name()) + ": a constraint of your own is " +
                     "written as a table, of at most " + std::to_string(max_tabulated) + " rows");
  }
  for (; assignments > 0; --assignments) {
    std::vector<Int> arguments;
    for (const Expression& operand : operands) {
      Wide total = operand.constant();
      for (const Term term : operand.terms())
        total += Wide{term.coefficient} * values[term.variable];
      arguments.push_back(narrow(total));
    }
    if (statement.rules().holds_at(statement.data(), arguments.data())) {
      table.rows.emplace_back();
      for (const auto& entry : values) table.rows.back().push_back(entry.second);
    }
    for (auto& [variable, value] : values) {
      const Domain& domain = model.variables()[variable].domain;
      value = value == domain.ub() ? domain.lb() : domain.ceil(value + 1);
      if (value != domain.lb()) break;
    }
  }
  return table;
}

template <class... Kinds>
std::optional<Formula> meaning_among(const Global& global) {
  std::optional<Formula> found;
  const auto take = [&](const auto* kind) {
    if (kind != nullptr) found = meaning(*kind);
  };
  (take(global.get_if<Kinds>()), ...);
  return found;
}

/// Requires a statement that is not a `Linear`, a `Clause` or a `Member`.
inline Formula meaning_in(const Model& model, const RuledStatement& statement) {
  const auto* global = std::get_if<Global>(&statement);
  const std::optional<Formula> known =
      global == nullptr
          ? meaning_of(statement)
          : meaning_among<Diffn, OptionalDisjunctive, OptionalCumulative, DistinctExcept,
                          GlobalCardinality, BinPacking, Lex, ValuePrecedence, Inverse, Regular>(
                *global);
  return known ? *known : meaning(tabulated(model, statement));
}

}  // namespace detail::flat
}  // namespace ladder
