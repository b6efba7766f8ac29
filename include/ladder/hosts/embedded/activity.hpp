// Another path to `ladder/sat/activity.hpp`.
#pragma once

#include <ladder/sat/activity.hpp>
