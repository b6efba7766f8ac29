// Another path to `ladder/sat/arena.hpp`.
#pragma once

#include <ladder/sat/arena.hpp>
