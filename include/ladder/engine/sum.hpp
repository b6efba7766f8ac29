// Forwards a released path.
#pragma once

#include <ladder/core/sum.hpp>
#include <ladder/linear/propagator.hpp>
