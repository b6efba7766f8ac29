// The two programs, which are compiled together as they share nearly all their code.
#pragma once

#include <span>

/// clingo with integer variables and constraints.
int run_ladder(std::span<const char* const> arguments);
/// The language, the options and the answers of clingo-dl.
int run_ladder_dl(std::span<const char* const> arguments);
