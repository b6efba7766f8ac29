# Certificates against drat-trim and z3: the true ones are accepted, and the changed ones rejected.
# minutes: 1.5
set -euo pipefail
source tools/setup.sh
need_pypi z3-solver pytest

# Debian 12 has no drat-trim, but the one from testing runs here.
mkdir "$LADDER_SCRATCH/bin"
ln -s "$(debian_root testing drat-trim)/usr/bin/drat-trim" "$LADDER_SCRATCH/bin"
PATH=$LADDER_PREFIX/bin:$LADDER_SCRATCH/bin:$PATH
export LADDER_PROOF_FOLDER=$LADDER_SCRATCH/certificates PYTHONDONTWRITEBYTECODE=1

"$LADDER_BUILD/tests/proof/proof-tests"
pytest -q -p no:cacheprovider tests/proof
