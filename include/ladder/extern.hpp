// `ladder.hpp` for a program that compiles the default solver only once.
//
// Exactly one unit of the program includes `ladder/instantiate.hpp`.
#pragma once

#include <ladder/ladder.hpp>

extern template class ladder::Engine<>;
extern template class ladder::Builder<>;
extern template class ladder::Encoder<>;
extern template class ladder::Solver<>;
