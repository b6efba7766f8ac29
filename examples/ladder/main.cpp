// The `ladder` program: clingo with integer variables and constraints.
#include <ladder/casp/application.hpp>

int main(int argc, char** argv) {
  ladder::casp::Application application("ladder", LADDER_VERSION);
  return application.run({argv + 1, argv + argc});
}
