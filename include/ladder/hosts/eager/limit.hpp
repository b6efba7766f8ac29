// Forwards a released path.
#pragma once

#include <ladder/eager/limit.hpp>
