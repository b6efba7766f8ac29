// The propagators that the engine calls directly, with no virtual call.
#pragma once

#include <ladder/propagate/at_most_one.hpp>
#include <ladder/propagate/disjunctive.hpp>
#include <ladder/propagate/distinct.hpp>
#include <ladder/propagate/product.hpp>
#include <variant>

namespace ladder::detail {

/// Any built-in propagator, or `Other`.
template <class Other>
using BuiltinOr = std::variant<AtMostOnePropagator, DisjunctivePropagator, DistinctPropagator,
                               ProductPropagator, Other>;

}  // namespace ladder::detail
