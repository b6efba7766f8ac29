# The threaded tests of the clingo front end under ThreadSanitizer.
# minutes: 2
set -euo pipefail

meson setup "$LADDER_SCRATCH" --buildtype=plain -Db_sanitize=thread -Dtests=disabled \
  -Dclingo=auto -Dcpp_args=-g1 >/dev/null
# This front end is `ladder` with three more atoms, and compiles faster for lack of a trace.
ninja -C "$LADDER_SCRATCH" -j1 examples/ladder/ladder-custom

export LADDER="$LADDER_SCRATCH/examples/ladder/ladder-custom"
# clingo is not instrumented, so its own use of memory, ordered by atomics, would look like races.
export TSAN_OPTIONS=ignore_noninstrumented_modules=1
cd tests/casp
python3 -B -m unittest test_modes.CompetingThreads test_modes.SplittingThreads
