// The `ladder` program.
#include "programs.hpp"

int main(int argc, char** argv) { return run_ladder({argv + 1, argv + argc}); }
