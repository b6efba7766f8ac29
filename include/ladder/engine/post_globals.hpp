// States a model's constraints that have a propagator of their own.
#pragma once

#include <ladder/engine/post_disjunctive.hpp>
#include <ladder/engine/post_distinct.hpp>
#include <ladder/engine/variable_map.hpp>
#include <ladder/propagate/builtin.hpp>

namespace ladder::detail {

template <class P>
void post(VariableMap<P>& to, Literal guard, const Product& product) {
  to.add(ProductPropagator{to.view(product.left), to.view(product.right), to.view(product.result)},
         guard);
}

template <class P, class Kind>
void post(VariableMap<P>& /*to*/, Literal /*guard*/, const Kind& /*statement*/) {
  throw UsageError("this kind of constraint has no encoding");
}

}  // namespace ladder::detail
