// Forwards a released path.
#pragma once

#include <ladder/linear/propagator.hpp>
