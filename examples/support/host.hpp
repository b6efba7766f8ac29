// Lets a program choose its host at run time, as in `--host cadical`.
//
// The build defines LADDER_HAVE_CADICAL and LADDER_HAVE_MINISAT for the libraries that it found.
#pragma once

#include <ladder/core/error.hpp>
#include <ladder/hosts/embedded.hpp>
#include <string>
#include <string_view>

#ifdef LADDER_HAVE_CADICAL
#include <ladder/hosts/cadical.hpp>
#endif
#ifdef LADDER_HAVE_MINISAT
#include <ladder/hosts/minisat.hpp>
#endif

namespace support {

/// The hosts in this build, as `embedded|cadical|minisat`.
inline std::string host_names() {
  std::string names = "embedded";
#ifdef LADDER_HAVE_CADICAL
  names += "|cadical";
#endif
#ifdef LADDER_HAVE_MINISAT
  names += "|minisat";
#endif
  return names;
}

/// Calls `run`, a lambda of the form `[&]<class Host>() { ... }`, with the named host, and returns
/// its result. Throws `ladder::UsageError` for a host that is unknown or not in this build.
template <class Run>
auto with_host(std::string_view name, Run run) {
  if (name == "embedded") return run.template operator()<ladder::Embedded>();
#ifdef LADDER_HAVE_CADICAL
  if (name == "cadical") return run.template operator()<ladder::Cadical>();
#endif
#ifdef LADDER_HAVE_MINISAT
  if (name == "minisat") return run.template operator()<ladder::MiniSat>();
#endif
  const bool is_known = name == "cadical" || name == "minisat";
  throw ladder::UsageError("the host '" + std::string(name) + "' " +
                           (is_known ? "was not installed when this was built" : "is unknown") +
                           "; choose from " + host_names());
}

}  // namespace support
