// Applies the search annotations to a solver.
#pragma once

#include <array>
#include <ladder/flatzinc/problem.hpp>
#include <ladder/solver.hpp>

namespace ladder::detail::fzn {

/// Who makes the decisions.
enum class Style {
  annotated,    ///< The annotation, as long as it has an open variable.
  alternating,  ///< The annotation and the host's activity, in turns.
  activity,     ///< The host alone.
};

/// The first member of a portfolio searches as a single thread would, and the others differently.
inline Style style_of_member(std::size_t number, bool free_search) {
  if (number == 0) return free_search ? Style::alternating : Style::annotated;
  constexpr std::array others{Style::activity, Style::alternating, Style::activity,
                              Style::annotated};
  return others[(number - 1) % others.size()];
}

/// Loads the model, too.
template <class Host, class Policies>
void steer(Solver<Host, Policies>& solver, const flatzinc::SearchPlan& plan, Style style) {
  solver.encoder().update();
  for (const auto& [variable, value] : plan.warm_start) solver.hint(variable, value);
  if constexpr (requires { solver.host().restart_with(*plan.restarts); }) {
    if (plan.restarts && style == Style::annotated) solver.host().restart_with(*plan.restarts);
  }
  if (plan.stages.empty() || style == Style::activity) return;
  Brancher<Policies> brancher(solver.encoder(), plan.stages, solver.engine().options().seed);
  const bool is_warm = !plan.warm_start.empty();
  solver.branch_with([&solver, style, is_warm, brancher]() mutable -> std::optional<Fact> {
    const Statistics counts = solver.statistics();
    // Only the host's own choices follow hints, so it leads until its first restart or solution.
    const bool is_warming =
        is_warm && counts.restarts == 0 && counts.solutions == 0 && counts.conflicts < 1000;
    const bool has_turn = style == Style::annotated || counts.restarts % 4 == 0;
    if (has_turn && !is_warming) return brancher();
    brancher.pass();
    return std::nullopt;
  });
  solver.strategies().suspend(style == Style::annotated);
}

}  // namespace ladder::detail::fzn
