// Forwards a released path.
#pragma once

#include <ladder/constraints/cumulative/time_table.hpp>
