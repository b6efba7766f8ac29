// Forwards a released path.
#pragma once

#include <ladder/constraints/distinct/matching.hpp>
