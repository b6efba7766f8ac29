#include "traced_engine.hpp"

template class ladder::Engine<ladder::Traced<>>;
template class ladder::Builder<ladder::Traced<>>;
template class ladder::Encoder<ladder::Traced<>>;
template class ladder::Solver<ladder::Embedded, ladder::Traced<>>;
