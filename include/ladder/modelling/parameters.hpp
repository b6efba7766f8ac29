// The constants of the library's global constraints, which their operands do not show.
#pragma once

#include <ladder/constraints/bin_packing.hpp>
#include <ladder/constraints/cardinality.hpp>
#include <ladder/constraints/diffn.hpp>
#include <ladder/constraints/distinct_except.hpp>
#include <ladder/constraints/lex.hpp>
#include <ladder/constraints/regular.hpp>
#include <ladder/constraints/value_precedence.hpp>
#include <ladder/modelling/describe.hpp>
#include <string>
#include <variant>
#include <vector>

namespace ladder::detail {

/// Text to follow the statement's own; empty if there is nothing to add.
inline std::string parameters_of(const Statement& statement) {
  const auto* global = std::get_if<Global>(&statement);
  if (global == nullptr) return {};
  const auto list = [](const std::vector<Int>& numbers) {
    return "[" + listed(numbers, ", ", to_string, Describer::uncut) + "]";
  };
  const auto set = [](const Domain& domain) {
    return "{" + ranges_of(domain, Describer::uncut) + "}";
  };
  if (const auto* s = global->get_if<BinPacking>()) return " with weights " + list(s->weights);
  if (const auto* s = global->get_if<GlobalCardinality>()) return " counting " + list(s->cover);
  if (const auto* s = global->get_if<DistinctExcept>()) return " but for " + set(s->exceptions);
  if (const auto* s = global->get_if<ValuePrecedence>()) return " in the order " + list(s->chain);
  if (const auto* s = global->get_if<Lex>()) return s->strict ? " strictly" : "";
  if (const auto* s = global->get_if<Diffn>()) return s->strict ? " strictly" : "";
  const auto* automaton = global->get_if<Regular>();
  if (automaton == nullptr) return {};
  const auto step = [&](const Transition& t) { return list({t.from, t.symbol, t.to}); };
  return " from " + std::to_string(automaton->start) + " to " + set(automaton->accepting) + " by " +
         listed(automaton->transitions, ", ", step, Describer::uncut);
}

}  // namespace ladder::detail
