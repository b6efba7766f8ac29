// All of Ladder's modelling layer: nested logic, functions, tasks, every global constraint,
// explanations, printing and FlatZinc.
#pragma once

#include <ladder/ladder.hpp>
#include <ladder/modelling/explain.hpp>
#include <ladder/modelling/interval.hpp>
#include <ladder/modelling/language.hpp>
#include <ladder/modelling/print.hpp>
#include <ladder/modelling/progress.hpp>
#include <ladder/modelling/write_flatzinc.hpp>
