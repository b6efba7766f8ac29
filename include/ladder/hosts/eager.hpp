// Forwards a released path.
#pragma once

#include <ladder/eager/encoding.hpp>
#include <ladder/engine/encoder.hpp>
