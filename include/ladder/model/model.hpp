// Forwards a released path.
#pragma once

#include <ladder/constraints/all.hpp>
