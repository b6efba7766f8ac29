// The hosts of `--host`. They have a unit of their own, which both programs share.
#pragma once

#include <ladder/casp/application.hpp>

/// Offers each host that the build has found.
void offer_hosts(ladder::casp::Application<>& application);
