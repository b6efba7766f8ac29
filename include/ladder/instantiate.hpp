// Compiles what `ladder/extern.hpp` leaves out. Include it in exactly one unit of a program.
#pragma once

#include <ladder/ladder.hpp>

template class ladder::Engine<>;
template class ladder::Builder<>;
template class ladder::Encoder<>;
template class ladder::Solver<>;
