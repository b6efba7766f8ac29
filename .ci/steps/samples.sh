# The code samples of the manual and the tutorial. Those in Python run in python.sh, with the package.
# minutes: 3
set -euo pipefail
source tools/setup.sh
need_debian clang-16 minizinc

PATH=$LADDER_PREFIX/bin:$PATH MZN_SOLVER_PATH=$LADDER_PREFIX/share/minizinc/solvers \
  python3 tests/docs/check_samples.py --only cpp,prolog,minizinc "$LADDER_BUILD" "$LADDER_SCRATCH"
