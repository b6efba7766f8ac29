// `Solver`, with the standard techniques and every kind of `Statement`.
#pragma once

#include <ladder/constraints/all.hpp>
#include <ladder/optimise/strategies/local_search.hpp>
#include <ladder/presolve/implied.hpp>
#include <ladder/search/solver.hpp>
