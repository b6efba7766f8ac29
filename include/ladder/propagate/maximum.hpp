// Forwards a released path.
#pragma once

#include <ladder/constraints/maximum.hpp>
