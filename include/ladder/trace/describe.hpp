// Forwards a released path.
#pragma once

#include <ladder/model/model.hpp>
#include <ladder/modelling/describe.hpp>
