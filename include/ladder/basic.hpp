// The light way in: `Model`, linear constraints and `BasicSolver`. It compiles in a fraction of the
// time of `ladder.hpp`. Any other constraint comes with its own header from `constraints/`.
#pragma once

#include <ladder/constraints/linear.hpp>
#include <ladder/search/solver.hpp>
