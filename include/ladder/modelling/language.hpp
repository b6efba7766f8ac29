// Nested logic and functions: all that it takes to write them, add them and read their values.
#pragma once

#include <ladder/modelling/functions.hpp>
#include <ladder/modelling/logic.hpp>
#include <ladder/modelling/require.hpp>
#include <ladder/modelling/value.hpp>
