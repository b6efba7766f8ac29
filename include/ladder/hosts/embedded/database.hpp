// Another path to `ladder/sat/database.hpp`.
#pragma once

#include <ladder/sat/database.hpp>
