// The `ladder-dl` program: the language, the options and the answers of clingo-dl.
#include <ladder/casp/application.hpp>

#include "hosts.hpp"

int main(int argc, char** argv) {
  ladder::casp::Application application("ladder-dl", LADDER_VERSION,
                                        ladder::casp::Dialect::clingo_dl);
  offer_hosts_and_tools(application);
  return application.run({argv + 1, argv + argc});
}
