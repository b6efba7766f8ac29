// Forwards a released path.
#pragma once

#include <ladder/constraints/all.hpp>
#include <ladder/optimise/strategies/local/problem.hpp>
