// Ladder: integer variables and linear constraints for any CDCL solver, by lazy order encoding.
//
// This header brings the model, the solver, the embedded host and the four templates beneath them.
// It needs only the standard library; the other hosts and the front ends have headers of their own.
#pragma once

#include <ladder/constraints/all.hpp>
#include <ladder/core/view.hpp>
#include <ladder/linear/propagator.hpp>
#include <ladder/linear/translator.hpp>
#include <ladder/modelling/language.hpp>
#include <ladder/order/store.hpp>
#include <ladder/solver.hpp>
