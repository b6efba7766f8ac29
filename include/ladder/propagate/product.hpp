// Forwards a released path.
#pragma once

#include <ladder/constraints/product.hpp>
