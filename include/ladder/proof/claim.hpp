// The end of a certificate: the solution, and the lemmas which say that a better one exists.
#pragma once

#include <array>
#include <ladder/proof/journal.hpp>
#include <ladder/search/result.hpp>
#include <string>
#include <vector>

namespace ladder::detail::proof {

inline std::string solution_line(const Model& model, const Solution& solution) {
  std::string line = "solution";
  for (std::size_t i = 1; i < model.variables().size(); ++i) {
    const Int value = solution.values()[i];
    line += ' ';
    if (!model.variables()[i].is_boolean) line += std::to_string(value);
    if (model.variables()[i].is_boolean) line += value != 0 ? "true" : "false";
  }
  return line;
}

/// The lemmas that the assumptions hold.
template <class Policies>
void claim_assumptions(Journal<Policies>& journal) {
  for (const auto& [assumed, assertion] : journal.assertions.assumptions) {
    const auto plain = journal.encoder.find_literal(assumed.index());
    if (!plain) continue;
    const Literal literal = assumed.negated() ? ~*plain : *plain;
    const std::array premises{assertion, journal.links[assumed.index()]};
    if (literal == Literal::constant(false)) journal.emit({}, premises);
    if (!literal.is_constant()) journal.emit(std::array{journal.words.number(literal)}, premises);
  }
}

/// A new Boolean for "this level of the objective is at most `most`", with the lemmas that tie it
/// to the ladder of the cost.
template <class Policies>
Number cost_at_most(Journal<Policies>& journal, std::size_t level, Int most) {
  const Expression& cost = journal.model.objectives()[level].cost;
  const Number holds =
      journal.file.boolean(Smt::apply("<=", {Smt(journal.model)(cost), Smt::number(most)}));
  Bound bound = journal.encoder.objectives()[level].cost.at_most(most);
  Premises parts;
  journal.cite(parts, bound.variable);
  for (const Term term : cost.terms()) journal.cite_image(parts, term.variable);
  const Premise premise = journal.all(std::move(parts));
  const auto& store = journal.state.store;
  if (journal.state.trail.is_false(bound)) {
    Grounds grounds{{premise}, {-holds}};
    journal.rely_on(grounds, -bound.variable);
    journal.lemma(grounds);
  } else if (!journal.state.trail.is_true(bound)) {
    bound.value = round_up(store.domain(bound.variable), bound.variable, bound.value);
    while (const auto literal = store.strongest_implied(bound)) {
      const Bound passed = *store.meaning(*literal);
      if (journal.state.trail.is_true(passed)) break;
      journal.emit(std::array{-holds, journal.words.number(*literal)}, {&premise, 1});
      bound.value = journal.state.trail.loosened(passed).value - 1;
    }
  }
  return holds;
}

/// A better solution is no worse at each level up to the first at which it is better. Returns the
/// Booleans for "better at this level", which the host has refuted one after the other.
template <class Policies>
std::vector<Number> claim_optimum(Journal<Policies>& journal, const std::vector<Int>& costs) {
  const Premise better = journal.file.next_premise();
  std::string line = "optimal p" + std::to_string(better);
  for (const Int cost : costs) (line += ' ') += std::to_string(cost);
  journal.file.line(line);
  std::vector<Number> gains;
  for (std::size_t level = 0; level < costs.size(); ++level) {
    const Number gain = cost_at_most(journal, level, costs[level] - 1);
    gains.push_back(level + 1 == costs.size() ? gain : cost_at_most(journal, level, costs[level]));
    journal.emit(gains, {&better, 1});
    gains.back() = gain;
  }
  return gains;
}

}  // namespace ladder::detail::proof
