# The core tests under AddressSanitizer and UndefinedBehaviorSanitizer, with the standard library's
# own checks.
# minutes: 6
set -euo pipefail

meson setup "$LADDER_SCRATCH" --buildtype=plain -Db_sanitize=address,undefined -Dtests=enabled \
  -Dexamples=false -Dclingo=disabled \
  -Dcpp_args='-g1 -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS'
ninja -C "$LADDER_SCRATCH" -j1 tests/core-tests
LADDER_TEST_PERCENT=20 "$LADDER_SCRATCH/tests/core-tests"
