// The propagators that the engine calls directly, with no virtual call.
#pragma once

#include <ladder/propagate/at_most_one.hpp>
#include <ladder/propagate/circuit.hpp>
#include <ladder/propagate/cumulative.hpp>
#include <ladder/propagate/disjunctive.hpp>
#include <ladder/propagate/distinct.hpp>
#include <ladder/propagate/element.hpp>
#include <ladder/propagate/matching.hpp>
#include <ladder/propagate/maximum.hpp>
#include <ladder/propagate/product.hpp>
#include <ladder/propagate/quotient.hpp>
#include <ladder/propagate/remainder.hpp>
#include <variant>

namespace ladder::detail {

/// Any built-in propagator, or `Other`.
template <class Other>
using BuiltinOr = std::variant<AtMostOnePropagator, CircuitPropagator, CumulativePropagator,
                               DisjunctivePropagator, DistinctPropagator, ElementPropagator,
                               MatchingPropagator, MaximumPropagator, ProductPropagator,
                               QuotientPropagator, RemainderPropagator, Other>;

}  // namespace ladder::detail
