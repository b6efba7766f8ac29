// The `ladder-dl` program.
#include "programs.hpp"

int main(int argc, char** argv) { return run_ladder_dl({argv + 1, argv + argc}); }
