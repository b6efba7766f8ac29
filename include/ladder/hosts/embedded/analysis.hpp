// Another path to `ladder/sat/analysis.hpp`.
#pragma once

#include <ladder/sat/analysis.hpp>
