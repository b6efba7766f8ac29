# The Python package, built by pip from a git URL into a wheel and installed in a new environment:
# its tests, its command, the samples in the docs, and a share of the random programs.
# minutes: 3
set -euo pipefail
source tools/setup.sh
need_debian python3-dev

python3 -m venv "$LADDER_SCRATCH/venv"
PATH=$LADDER_SCRATCH/venv/bin:$PATH
export PYTHONDONTWRITEBYTECODE=1
# The last -O counts, and this one takes the least time to build and run.
CFLAGS=-O1 CXXFLAGS=-O1 quietly pip wheel --no-deps --wheel-dir "$LADDER_SCRATCH" "git+file://$PWD"
quietly pip install "$LADDER_SCRATCH"/ladder_casp-*.whl clingcon==5.2.1.* clingo-dl==1.5.0.* pytest

pytest -q -p no:cacheprovider tests/casp/python/test_theory.py
python tests/casp/check_cases.py ladder tests/casp/cases/*.lp
python tests/casp/python/differential.py 0 1000
python tests/casp/python/differential_dl.py 0 1000
(cd tests/casp && LADDER=ladder-dl python -m unittest -q test_dl)
python tests/docs/check_samples.py --only python "$LADDER_BUILD" "$LADDER_SCRATCH"
