// `portable/reader.hpp` for the atoms and symbols of clingo.
#pragma once

#include <ladder/casp/ground.hpp>
#include <ladder/casp/portable/reader.hpp>
