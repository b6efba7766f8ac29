# The trace page, in Chromium.
# minutes: 1
set -euo pipefail
source tools/setup.sh
need_debian chromium fonts-dejavu-core
need_pypi playwright

PATH=$LADDER_PREFIX/bin:$LADDER_BUILD/examples:$PATH pytest -q -p no:cacheprovider tests/trace
