# clang-tidy on all C++, the tests too.
# minutes: 5
set -euo pipefail
source tools/setup.sh
need_debian clang-tidy-16 libbenchmark-dev

python3 tools/lint.py "$LADDER_BUILD" "$LADDER_SCRATCH"
