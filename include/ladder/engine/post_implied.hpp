// Forwards a released path.
#pragma once

#include <ladder/engine/encoder.hpp>
#include <ladder/presolve/implied.hpp>
