// Forwards a released path.
#pragma once

#include <ladder/constraints/distinct/bounds.hpp>
