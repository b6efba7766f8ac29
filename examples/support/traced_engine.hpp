// Like `ladder/extern.hpp`, for the traced solver, which `traced_engine.cpp` compiles.
#pragma once

#include <ladder/extern.hpp>
#include <ladder/trace/observer.hpp>

extern template class ladder::Engine<ladder::Traced<>>;
extern template class ladder::Builder<ladder::Traced<>>;
extern template class ladder::Encoder<ladder::Traced<>>;
extern template class ladder::Solver<ladder::Embedded, ladder::Traced<>>;
