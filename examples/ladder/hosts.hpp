// All that solves without clingo. It has a unit of its own, which both programs share.
#pragma once

#include <ladder/casp/application.hpp>

/// Adds `--host`, with each host that the build has found, `--proof` and `--explain`.
void offer_hosts_and_tools(ladder::casp::Application<>& application);
