// Every technique and strategy that plugs in, for `solver.use(ladder::all_techniques)`.
#pragma once

#include <ladder/optimise/strategies/cores.hpp>
#include <ladder/optimise/strategies/neighbourhoods.hpp>
#include <ladder/presolve/choices.hpp>
#include <ladder/relax/linear_relaxation.hpp>
#include <ladder/solver.hpp>

namespace ladder {

/// All that makes hard problems faster, each part with its switch in `Options`.
struct AllTechniques {
  /// What neighbourhoods keep the values of; see `NeighbourhoodSearch`.
  Expressions decisions = {};

  /// Adds them to a `Solver` or a `Portfolio`.
  template <class Target>
  void add_to(Target& target) const {
    target.use(LinearRelaxation());
    target.use(ChoiceBounds());  // After the relaxation, which has no use for what this adds.
    target.use(CoreSearch());
    target.use(NeighbourhoodSearch(decisions));
  }
};

/// For `Solver::use`.
inline const AllTechniques all_techniques;

}  // namespace ladder
