// Forwards a released path.
#pragma once

#include <ladder/constraints/all.hpp>
#include <ladder/load/encoder.hpp>
#include <ladder/presolve/implied.hpp>
