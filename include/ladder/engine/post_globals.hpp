// Forwards a released path.
#pragma once

#include <ladder/constraints/all.hpp>
#include <ladder/engine/engine.hpp>
#include <ladder/load/builder.hpp>
