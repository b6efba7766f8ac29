# The installed fzn-ladder under the oldest and the newest MiniZinc: Debian 12's and Debian testing's.
# minutes: 0.5
set -euo pipefail
source tools/setup.sh

need_debian minizinc
solvers=$LADDER_PREFIX/share/minizinc/solvers
echo 'var 1..9: x; constraint x * x = 49;' >"$LADDER_SCRATCH/square.mzn"
MZN_SOLVER_PATH=$solvers minizinc --solver ladder "$LADDER_SCRATCH/square.mzn" | grep -x 'x = 7;'

# The root's own loader runs its MiniZinc here, next to the program that was built here.
root=$(debian_root testing minizinc)
libraries=$(echo "$root"/usr/lib/*-linux-gnu)
loader=$(echo "$libraries"/ld-linux-*.so.*)
export MZN_STDLIB_DIR=$root/usr/share/minizinc
export MINIZINC="$loader --library-path $libraries $root/usr/bin/minizinc"
$MINIZINC --version
python3 tests/flatzinc/test_program.py "$solvers/org.ladder.ladder.msc" MiniZinc
