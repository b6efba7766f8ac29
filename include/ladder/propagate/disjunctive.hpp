// Forwards a released path.
#pragma once

#include <ladder/constraints/disjunctive.hpp>
