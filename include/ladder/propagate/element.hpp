// Forwards a released path.
#pragma once

#include <ladder/constraints/element.hpp>
