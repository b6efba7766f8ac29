#include "hosts.hpp"

#include <ladder/casp/explain.hpp>
#include <ladder/casp/hosts.hpp>
#include <ladder/casp/hosts/certified.hpp>

#ifdef LADDER_HAVE_CADICAL
#include <ladder/hosts/cadical.hpp>
#endif
#ifdef LADDER_HAVE_MINISAT
#include <ladder/hosts/minisat.hpp>
#endif

void offer_hosts_and_tools(ladder::casp::Application<>& application) {
  ladder::casp::Hosts hosts;
  hosts.add<ladder::Embedded>("embedded");
#ifdef LADDER_HAVE_CADICAL
  hosts.add<ladder::Cadical>("cadical");
#endif
#ifdef LADDER_HAVE_MINISAT
  hosts.add<ladder::MiniSat>("minisat");
#endif
  hosts.certify_with<ladder::casp::detail::CertifiedSolver>();
  application.offer(std::move(hosts));
  add_explain_option(application);
}
