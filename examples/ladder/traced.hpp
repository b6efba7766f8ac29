// `ladder` with a traced engine. That is a second instantiation, so it has a unit of its own.
#pragma once

#include <span>

/// Takes the arguments after the program's name, and returns the exit code.
int run_with_trace(std::span<const char* const> arguments);
