// Forwards a released path.
#pragma once

#include <ladder/optimise/strategies/descent.hpp>
