#include <ladder/instantiate.hpp>
