// Forwards a released path.
#pragma once

#include <ladder/linear/translator.hpp>
