// Clauses and linear constraints for the statements that the engine leaves to a propagator.
#pragma once

#include <algorithm>
#include <ladder/load/encoder.hpp>
#include <vector>

namespace ladder::detail {

/// Forbids each combination of values that a verifier rejects.
inline void list_rejected(Poster& to, Literal guard, const Verifier& verifier,
                          std::vector<Int>& values) {
  const std::vector<View<>>& operands = verifier.operands();
  if (values.size() == operands.size()) {
    if (verifier.accepts(values)) return;
    std::vector<Literal> differs{~guard};
    for (std::size_t i = 0; i < values.size(); ++i)
      differs.push_back(~to.equals(operands[i], values[i]));
    return to.clause(differs);
  }
  const View<>& next = operands[values.size()];
  next.image(to.domain(next)).for_each([&](Int value) {
    values.push_back(value);
    list_rejected(to, guard, verifier, values);
    values.pop_back();
  });
}

/// Adds what the propagators of a loaded constraint stand for, under one of its two guards.
inline void decompose(Poster& to, const RuledStatement& statement, Literal guard, bool negation) {
  if (!negation && statement.rules().post(statement.data(), Posting::decomposition, to, guard))
    return;
  const Verifier verifier(to, statement, !negation);
  Wide combinations = 1;
  for (const View<>& operand : verifier.operands())
    combinations = std::min<Wide>(combinations * to.domain(operand).size(), max_value);
  to.expect_clauses(combinations);
  std::vector<Int> values;
  list_rejected(to, guard, verifier, values);
}

/// Decomposes each constraint that has a propagator.
inline void decompose_all(Encoder<>& encoder) {
  Builder<>& to = encoder.builder();
  std::vector<std::pair<Origin, Literal>> open;
  for (const PostedPropagator& propagator : to.engine().state().propagators) {
    const Origin origin = propagator.origin();
    if (origin == no_origin || propagator.is_redundant()) continue;
    const Constraint& constraint = encoder.model().constraints()[origin];
    const Literal guard = encoder.literal(constraint.guard);
    const bool negation = constraint.reified && propagator.guard() == ~guard;
    open.emplace_back(origin, negation ? ~guard : guard);
    // Under a guard of its own making, it could be part of either direction.
    if (constraint.reified && !negation && propagator.guard() != guard)
      open.emplace_back(origin, ~guard);
  }
  sort(open);
  open.erase(std::unique(open.begin(), open.end()), open.end());
  for (const auto& [origin, guard] : open) {
    const Constraint& constraint = encoder.model().constraints()[origin];
    to.set_origin(origin);
    if (!to.trail().is_false(guard))
      decompose(to, constraint.statement, guard, guard != encoder.literal(constraint.guard));
  }
  to.set_origin(no_origin);
}

}  // namespace ladder::detail
