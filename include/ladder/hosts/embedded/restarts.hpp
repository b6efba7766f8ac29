// Another path to `ladder/sat/restarts.hpp`.
#pragma once

#include <ladder/sat/restarts.hpp>
